'use server';

import { changePassword } from '@/lib/access/passwords/change-password';
import { action } from '@/lib/console/action';
import { passwordChange } from '@/lib/console/password-inputs';
import { currentSessionId } from '@/lib/console/session';

export const changeOwnPassword = action('signedIn', passwordChange, async (actor, change) =>
  changePassword(actor, { ...change, sessionId: await currentSessionId() }),
);
