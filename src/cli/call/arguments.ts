import { McpctlError } from '@mcpctl/shared/errors';
import type { Tool } from '@mcpctl/shared/mcp/types';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { shapeOf, type Shape } from '@mcpctl/shared/mcp/schema-shape';
import { signatureOf } from '../tool-schema/signature';
import { parseExpression } from './expression';
import { ArgumentError } from './values';
import { addWords } from './words';

/** The ways in which a command line gives arguments. Each overrides those before it. */
export interface ArgumentInput {
  json?: Fields;
  expression?: string;
  words: string[];
  /** The command's own, to suggest for a misspelt flag. */
  ownFlags?: string[];
}

/** A schema need not list all that a tool takes. So a name that it lacks passes, unless it looks misspelt. */
async function refuseMisspellings(args: Fields, { names }: Shape): Promise<void> {
  const unlisted = Object.keys(args).filter((name) => name.length > 3 && !names.includes(name));
  const candidates = names.filter((name) => !Object.hasOwn(args, name));
  if (unlisted.length === 0 || candidates.length === 0) return;
  const { nearest } = await import('@mcpctl/shared/suggest');
  const typed = unlisted.find((name) => nearest(name, candidates) !== undefined);
  if (typed) throw new ArgumentError(`there is no parameter "${typed}"`, '', { typed, candidates });
}

async function assemble(shape: Shape, { json, expression, words, ownFlags }: ArgumentInput): Promise<Fields> {
  const args = { ...json, ...(expression && parseExpression(expression, shape)) };
  await addWords(args, words, shape, ownFlags);
  // With --args-json and an open schema, the user can send a name that looks misspelt.
  if (!json || !shape.isOpen) await refuseMisspellings(args, shape);
  const missing = shape.required.filter(
    (name) => !Object.hasOwn(args, name) && shape.property(name).default === undefined,
  );
  if (missing.length > 0 && !json)
    throw new ArgumentError(`${missing.join(', ')} ${missing.length > 1 ? 'are' : 'is'} required`);
  return args;
}

/** The arguments of a call, typed by the tool's schema. */
export async function argumentsFor(tool: Tool, given: ArgumentInput): Promise<Fields> {
  try {
    return await assemble(shapeOf(tool.inputSchema), given);
  } catch (error) {
    if (!(error instanceof ArgumentError)) throw error;
    const { message, hint, misspelt } = error;
    const { didYouMean } = await import('@mcpctl/shared/suggest');
    const suggestion = misspelt ? didYouMean(misspelt.typed, misspelt.candidates) : '';
    throw new McpctlError('usage', message + suggestion, `Nothing was run. ${hint || `Usage: ${signatureOf(tool)}`}`);
  }
}
