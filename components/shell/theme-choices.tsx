'use client';

import { Monitor, Moon, Sun } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { MenuChoices } from '@/components/ui/menu';
import { remember } from '@/components/ui/remember';
import { parseTheme, type Theme, THEME_COOKIE } from '@/components/ui/theme';

const OPTIONS = [
  { value: 'system', label: 'System', icon: <Monitor /> },
  { value: 'light', label: 'Light', icon: <Sun /> },
  { value: 'dark', label: 'Dark', icon: <Moon /> },
] as const;

function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  remember(THEME_COOKIE, theme);
}

/** Goes in a `Menu`, whose content only ever renders in the browser. */
export function ThemeChoices(): ReactNode {
  const [theme] = useState(() => parseTheme(document.documentElement.dataset.theme));
  return <MenuChoices label="Theme" value={theme} options={OPTIONS} onChange={applyTheme} />;
}
