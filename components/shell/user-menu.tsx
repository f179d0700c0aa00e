'use client';

import { ChevronsUpDown, CircleUser } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { SignOutMenuItem } from '@/components/auth/sign-out';
import { Avatar } from '@/components/ui/avatar';
import { Menu, MenuItem, MenuSeparator } from '@/components/ui/menu';
import { ThemeChoices } from './theme-choices';

interface UserMenuProps {
  name: string;
  /** Under the name, such as "Owner". */
  standing: string;
}

export function UserMenu({ name, standing }: UserMenuProps): ReactNode {
  const trigger = (
    <button
      type="button"
      className="flex w-full items-center gap-2.5 rounded-md p-1.5 text-left hover:bg-hover data-[state=open]:bg-hover"
    >
      <Avatar name={name} />
      <span className="min-w-0 flex-1">
        <span className="sr-only">User menu: </span>
        <span className="block truncate leading-4.5 font-medium">{name}</span>
        <span className="block truncate text-xs text-muted">{standing}</span>
      </span>
      <ChevronsUpDown className="size-3.5 text-muted" />
    </button>
  );
  return (
    <Menu trigger={trigger} side="top" className="w-(--radix-dropdown-menu-trigger-width)">
      <MenuItem asChild>
        <Link href="/profile">
          <CircleUser />
          My profile
        </Link>
      </MenuItem>
      <MenuSeparator />
      <ThemeChoices />
      <MenuSeparator />
      <SignOutMenuItem />
    </Menu>
  );
}
