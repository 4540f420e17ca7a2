import { z } from 'zod';
import { description, name } from './fields';

export const userSpec = z.strictObject({
  description,
  role: name.optional().describe('A Role of their own, without a RoleBinding.'),
  identityProvider: name.optional().describe('The IdentityProvider through which they may log in.'),
  disabled: z.boolean().optional().describe('Refuses their logins and tokens, and keeps all that is theirs.'),
});

export type UserSpec = z.infer<typeof userSpec>;
