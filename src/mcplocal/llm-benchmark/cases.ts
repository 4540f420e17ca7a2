import { McpctlError } from '@mcpctl/shared/errors';
import { z } from 'zod';

export const lettersOf = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, '');

const caseSet = z.object({
  payload: z.string("expected the tool's result as one string").min(1),
  cases: z
    .array(
      z.object({
        intent: z.string().trim().min(1).max(2000),
        must: z.array(z.string().refine(lettersOf, 'holds no letter or digit')).min(1),
      }),
    )
    .min(1)
    .max(1000),
});

export type CaseSet = z.infer<typeof caseSet>;

export function parseCases(value: unknown): CaseSet {
  const { data, error } = caseSet.safeParse(value);
  if (data) return data;
  const { path, message } = error.issues[0]!;
  const hint = 'Write it as {"payload": "TEXT", "cases": [{"intent": "TEXT", "must": ["TEXT"]}]}.';
  throw new McpctlError('invalid', `the file of cases: ${path.join('.')}: ${message}`, hint);
}
