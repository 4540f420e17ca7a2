// An approver is shown a tool and its arguments, so nothing else of the caller's may reach the server.
import { McpctlError } from '@mcpctl/shared/errors';
import { metaOf } from '@mcpctl/shared/mcp/protocol';
import { traceOf } from '@mcpctl/shared/mcp/trace';
import { ExactInteger } from '@mcpctl/shared/rpc/json';
import { isFields, type Fields } from '@mcpctl/shared/rpc/messages';

export function shownArguments({ arguments: given }: Fields): Fields {
  if (given === undefined || given === null) return {};
  if (isFields(given) && !(given instanceof ExactInteger)) return given;
  throw new McpctlError(
    'invalid',
    'the arguments of a call that needs an approval must be an object',
    'It did not run. Send them as an object, and not as a list or as JSON text.',
  );
}

/**
 * What is sent for an approved call. Only a later round of it carries answers and state: they are for the questions
 * that the server asked after the approval.
 */
export function approvedParams(params: Fields, edited: Fields | undefined, isLaterRound: boolean): Fields {
  const { name, task, inputResponses, requestState } = params;
  const { progressToken } = metaOf(params);
  const { traceparent } = traceOf(metaOf(params));
  const meta = { ...(progressToken !== undefined && { progressToken }), ...(traceparent && { traceparent }) };
  return {
    name,
    arguments: edited ?? shownArguments(params),
    ...(isFields(task) && { task: typeof task.ttl === 'number' ? { ttl: task.ttl } : {} }),
    ...(isLaterRound && { inputResponses, requestState }),
    ...(Object.keys(meta).length > 0 && { _meta: meta }),
  };
}
