import { z } from 'zod';
import { isNestedDeeperThan } from '../rpc/json';
import { text } from './fields';

const MAX_TOOLS = 500;
const MAX_VALUE_CHARS = 65_536;
const MAX_VALUE_DEPTH = 20;

function faultIn(value: unknown): string | undefined {
  if (isNestedDeeperThan(value, MAX_VALUE_DEPTH)) return `must not be nested more than ${MAX_VALUE_DEPTH} levels deep`;
  let fault: string | undefined;
  const json = JSON.stringify(value ?? null, (key, item: unknown) => {
    if (key === 'secretRef') fault = 'cannot refer to a Secret: give a credential in env or headers';
    if (key.includes('\0') || (typeof item === 'string' && item.includes('\0')))
      fault = 'must not contain a NUL character';
    if (typeof item === 'number' && !(Math.abs(item) <= Number.MAX_SAFE_INTEGER))
      fault = 'has a number that would lose digits: write it in quotes';
    return item;
  });
  return json.length > MAX_VALUE_CHARS ? `must not be longer than ${MAX_VALUE_CHARS} characters as JSON` : fault;
}

const argumentValues = z.record(
  z.string().regex(/^\P{Cc}{1,200}$/u, 'is not a valid argument name'),
  z.unknown().superRefine((value, context) => {
    const fault = faultIn(value);
    if (fault) context.addIssue(fault);
  }),
);

const toolOverride = z
  .strictObject({
    name: text
      .pipe(z.string().regex(/^[\w.-]{1,64}$/, 'must be 1 to 64 letters, digits and "-._"'))
      .optional()
      .describe('The name under which it is listed.'),
    description: text.optional().describe("In place of the server's description."),
    fixedArguments: argumentValues.optional().describe('Arguments that every call gets, and that callers do not see.'),
    defaultArguments: argumentValues.optional().describe('Arguments for a call that leaves them out.'),
  })
  .superRefine(({ fixedArguments = {}, defaultArguments = {} }, context) => {
    for (const name of Object.keys(defaultArguments).filter((each) => Object.hasOwn(fixedArguments, each)))
      context.addIssue({
        code: 'custom',
        path: ['defaultArguments', name],
        message: 'is fixed too: keep one of the two',
      });
  });

export const toolOverrides = z
  .record(z.string().regex(/^\P{Cc}{1,200}$/u, 'is not a valid tool name'), toolOverride)
  .superRefine((overrides, context) => {
    if (Object.keys(overrides).length > MAX_TOOLS) context.addIssue(`must not have more than ${MAX_TOOLS} tools`);
    const taken = new Map<string, string>();
    for (const [tool, { name = tool }] of Object.entries(overrides)) {
      const message = `would be listed as "${name}", as is "${taken.get(name)}"`;
      if (taken.has(name)) context.addIssue({ code: 'custom', path: [tool], message });
      taken.set(name, tool);
    }
  })
  .describe("A tool's name, description and arguments, by the server's own name for it.");

export type ToolOverrides = z.infer<typeof toolOverrides>;
export type ToolOverride = ToolOverrides[string];
