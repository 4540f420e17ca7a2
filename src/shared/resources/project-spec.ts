import { z } from 'zod';
import { description, name, names } from './fields';
import { policy } from './policy-spec';

const MAX_RULES = 200;
const MAX_PROMPTS = 200;

export const budget = z
  .int()
  .min(200)
  .max(100_000)
  .describe('The most tokens of a cut result. Without it, a look-up takes 2,000, and other requests up to 20,000.');
const compact = z.boolean().describe('Gives lists as tables, with no value left out, also to calls without an intent.');

const rule = z
  .strictObject({
    server: name,
    tool: z.string().min(1).max(200).describe("The server's own name for it, where * stands for any text."),
    off: z.boolean().describe('Gives the definition and the results as the server sent them.'),
    budget,
    compact,
    proxyModel: name,
    llm: z.enum(['off', 'fast', 'heavy']).describe('The tier of providers to ask, if any is configured.'),
    refine: z.boolean().describe("Lets a model narrow a read-only tool's arguments from the intent."),
    summaries: z.boolean().describe('Lets a model write summaries and page titles.'),
  })
  .partial();

export const projectSpec = z.strictObject({
  description,
  servers: names('server').optional(),
  profiles: names('profile').optional(),
  policy: policy.optional(),
  jobs: z.boolean().optional().describe('Offers agents tools that run other tools in the background.'),
  codeMode: z
    .union([z.boolean(), z.literal('read-only')])
    .optional()
    .describe("Offers run_code, whose calls a client's own per-tool permissions cannot see."),
  prompts: names('prompt').max(MAX_PROMPTS).optional(),
  proxyModel: name
    .optional()
    .describe("default, passthrough, paginate, subindex, gate, or a file on the developer's machine."),
  toolNames: z.enum(['prefixed', 'plain']).optional().describe('plain drops the "server__" prefix.'),
  toolDiscovery: z
    .enum(['full', 'search'])
    .optional()
    .describe('search offers search_tools, describe_tool and call_tool in place of the list.'),
  filter: z
    .strictObject({
      budget,
      compact,
      sessionBudget: z.int().min(1000).describe('Tokens of results for one connection. Cuts tighten as they are used.'),
      rules: z.array(rule).max(MAX_RULES).describe('For each setting, the last rule that matches and sets it wins.'),
    })
    .partial()
    .optional(),
});

export type ProjectSpec = z.infer<typeof projectSpec>;
export type FilterRule = z.infer<typeof rule>;
export type CodeMode = Exclude<ProjectSpec['codeMode'], false | undefined>;
