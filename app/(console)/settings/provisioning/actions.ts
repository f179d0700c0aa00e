'use server';

import { action, readAction } from '@/lib/console/action';
import { changePolicy } from '@/lib/directory/policy/change-policy';
import { policyEdit } from '@/lib/directory/policy/policy-edit';
import { previewPolicy } from '@/lib/directory/policy/preview-policy';

export const previewPolicyAction = readAction('settings.manage', policyEdit, previewPolicy);

export const changePolicyAction = action('settings.manage', policyEdit, changePolicy);
