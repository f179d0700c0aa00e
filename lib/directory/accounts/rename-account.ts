import type { Actor } from '@/lib/access/actor';
import { changeOf } from '@/lib/history/diff';
import { Problem } from '@/lib/problem';
import { changeAccount } from './change-account';

export function renameAccount(actor: Actor, typed: string): Promise<void> {
  return changeAccount(actor, (account) => {
    const name = typed.trim();
    if (!name || name.length > 200) {
      throw new Problem('invalidValue', "The account's name must be 1 to 200 characters long.");
    }
    return { data: { name }, changes: changeOf(['name'], account.name, name) };
  });
}
