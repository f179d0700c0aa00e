'use server';

import { z } from 'zod';
import { redeemPasswordLink } from '@/lib/access/links/redeem-password-link';
import type { ActionResult } from '@/lib/console/action-result';
import { enterConsole } from '@/lib/console/enter-console';
import { redemption } from '@/lib/console/password-inputs';
import { runAction } from '@/lib/console/run-action';

/** The link's secret is the permission. */
export async function setPassword(input: z.input<typeof redemption>): Promise<ActionResult> {
  return runAction(redemption, input, async (parse) => {
    const { token, password } = parse();
    return enterConsole(await redeemPasswordLink(token, password), '/');
  });
}
