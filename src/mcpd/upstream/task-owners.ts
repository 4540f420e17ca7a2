import { LRUCache } from 'lru-cache';
import { META, metaOf } from '@mcpctl/shared/mcp/protocol';
import { fieldsOf, RPC_CODES, RpcError, type Fields } from '@mcpctl/shared/rpc/messages';
import type { Caller, Exchange } from './caller';

/** A shared server sees one client, and would show any task to anybody. This keeps each to its user and its tool. */
export class TaskOwners {
  private readonly tasks = new LRUCache<string, { caller: Caller; tool: string }>({ max: 10_000 });

  /** The connection that a server's message about a task is for. */
  ownerOf(params: Fields): Caller | undefined {
    const taskId = params.taskId ?? fieldsOf(metaOf(params)[META.relatedTask]).taskId;
    return typeof taskId === 'string' ? this.tasks.get(taskId)?.caller : undefined;
  }

  /** Before a request: another user's task does not exist. Its own user may pick it up on a new connection. */
  claim(exchange: Exchange, method: string, params: Fields): void {
    if (!method.startsWith('tasks/') || method === 'tasks/list') return;
    if (!this.isOwn(exchange, params.taskId)) throw new RpcError(RPC_CODES.invalidParams, 'Task not found');
    this.tasks.get(params.taskId as string)!.caller = exchange.caller;
  }

  /** After a request: notes a new task, and takes those that are not the caller's out of a list. */
  review(exchange: Exchange, method: string, params: Fields, result: Fields): Fields {
    if (method === 'tasks/list' && Array.isArray(result.tasks)) {
      return { ...result, tasks: result.tasks.filter((task) => this.isOwn(exchange, fieldsOf(task).taskId)) };
    }
    const created = result.resultType === 'task' ? result.taskId : fieldsOf(result.task).taskId;
    if (method === 'tools/call' && typeof created === 'string')
      this.tasks.set(created, { caller: exchange.caller, tool: String(params.name) });
    return result;
  }

  private isOwn({ caller, callableTools }: Exchange, taskId: unknown): boolean {
    const task = typeof taskId === 'string' ? this.tasks.get(taskId) : undefined;
    return task?.caller.user === caller.user && (callableTools?.includes(task.tool) ?? true);
  }
}
