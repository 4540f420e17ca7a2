import { McpctlError as Failure } from '@mcpctl/shared/errors';
import type * as api from './api';
import { clientAt } from './client';
import { endpointFor } from './endpoint';
import { ToolFailure } from './result';

export const McpctlError: typeof api.McpctlError = Failure;
export const ToolError: typeof api.ToolError = ToolFailure;
export const connect: typeof api.connect = async (options = {}) => clientAt(await endpointFor(options), options);
