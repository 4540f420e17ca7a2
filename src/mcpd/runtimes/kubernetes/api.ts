// The client library supplies credentials, TLS and types. Requests are made here, because its generated methods can be
// neither cancelled nor streamed.
import { request as plainRequest, type IncomingMessage } from 'node:http';
import { Agent, request as tlsRequest, type RequestOptions } from 'node:https';
import { text } from 'node:stream/consumers';
import type { KubeConfig } from '@kubernetes/client-node';
import { errnoOf, McpctlError, messageOf, type ErrorCode } from '@mcpctl/shared/errors';
import { loadKubeconfig } from './kubeconfig';

export const REQUEST_TIMEOUT_MS = 15_000;

export type Collection = 'pods' | 'secrets' | 'persistentvolumeclaims' | 'networkpolicies';

export const groupOf = (resource: string): string => (resource === 'networkpolicies' ? 'networking.k8s.io' : '');

export const ROLE_HINT = "Bind the Role of deploy/kubernetes/rights.yaml to mcpd's account in that namespace.";

const CAUSES: [reason: RegExp, code: ErrorCode, hint: string][] = [
  [/exceeded quota|failed quota/, 'rate_limited', "Stop a server, lower its limits, or raise the namespace's quota."],
  [/usage per (Container|Pod|Persistent)/, 'invalid', "Fit the server's limits to the namespace's LimitRange."],
  [/cannot \w+ resource/, 'failed', ROLE_HINT],
  [/^namespaces ".*" not found/, 'failed', 'Create the namespace, or correct MCPD_KUBERNETES_NAMESPACE.'],
  [/^Unauthorized/, 'failed', "Renew the credentials in mcpd's kubeconfig."],
];

/** The API server's answer to a request that it did not carry out. */
export class ApiError extends McpctlError {
  constructor(
    readonly status: number,
    reason: string,
  ) {
    const [, code = 'failed', hint = "Ask the cluster's operator."] = CAUSES.find(([is]) => is.test(reason)) ?? [];
    super(code, `Kubernetes refused: ${reason}`, hint);
  }
}

export async function apiErrorIn(response: IncomingMessage): Promise<ApiError> {
  const body = await text(response);
  const isStatus = response.headers['content-type']?.startsWith('application/json');
  const reason = isStatus ? (JSON.parse(body) as { message?: string }).message : undefined;
  return new ApiError(response.statusCode!, reason ?? `HTTP ${response.statusCode} ${body.slice(0, 200)}`.trim());
}

/** The answer, or undefined where it is a refusal with this status. */
export function unless<T>(status: number, answer: Promise<T>): Promise<T | undefined> {
  return answer.catch((error: unknown) => {
    if (error instanceof ApiError && error.status === status) return undefined;
    throw error;
  });
}

/** One namespace of a cluster. */
export class ClusterApi {
  /** The library's would shake hands for each request. A connection is kept too briefly to go stale. */
  private readonly agent = new Agent({ keepAlive: true, timeout: 2000 });

  private constructor(
    private readonly config: KubeConfig,
    readonly namespace: string,
  ) {}

  static async load(env: NodeJS.ProcessEnv, namespace: string): Promise<ClusterApi> {
    return new ClusterApi(await loadKubeconfig(env), namespace);
  }

  get server(): string {
    return this.config.getCurrentCluster()!.server.replace(/\/+$/, '');
  }

  path(resource: Collection, name?: string, query?: Record<string, string>): string {
    const root = groupOf(resource) ? `/apis/${groupOf(resource)}/v1` : '/api/v1';
    const rest = `${name ? `/${name}` : ''}${query ? `?${new URLSearchParams(query)}` : ''}`;
    return `${root}/namespaces/${this.namespace}/${resource}${rest}`;
  }

  /** Asked for at each request, since tokens expire. */
  async credentials(): Promise<RequestOptions> {
    const options: RequestOptions = { headers: {} };
    await this.config.applyToHTTPSOptions(options);
    return options;
  }

  failure(error: unknown): McpctlError {
    if (error instanceof McpctlError) return error;
    const reason = errnoOf(error) === 'ABORT_ERR' ? 'it gave no answer in time' : messageOf(error) || errnoOf(error);
    const hint = "Check that the cluster is up, and mcpd's KUBECONFIG or service account.";
    return new McpctlError('unreachable', `cannot reach Kubernetes at ${this.server}: ${reason}`, hint);
  }

  /** Resolves when a successful answer begins. `signal` also ends its body. */
  async open(method: string, path: string, signal: AbortSignal, body?: object): Promise<IncomingMessage> {
    const options = await this.credentials();
    const type = method === 'PATCH' ? 'application/merge-patch+json' : 'application/json';
    const payload = body && JSON.stringify(body);
    const content = payload && { 'content-type': type, 'content-length': Buffer.byteLength(payload) };
    const headers = { ...options.headers, 'user-agent': 'mcpd', ...content };
    const request = this.server.startsWith('http:') ? plainRequest : tlsRequest;
    if (request === tlsRequest && !this.config.getCurrentCluster()!.proxyUrl) options.agent = this.agent;
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      request(this.server + path, { ...options, method, headers, signal }, resolve)
        .on('error', reject)
        .end(payload);
    });
    if (response.statusCode! >= 300) throw await apiErrorIn(response);
    return response;
  }

  async send<T>(method: string, path: string, body?: object): Promise<T> {
    try {
      return JSON.parse(await text(await this.open(method, path, AbortSignal.timeout(REQUEST_TIMEOUT_MS), body))) as T;
    } catch (error) {
      throw this.failure(error);
    }
  }

  create<T extends object>(resource: Collection, object: T): Promise<T> {
    // A cluster that does not know a field would otherwise drop it, and the field may be a safeguard.
    return this.send('POST', this.path(resource, undefined, { fieldValidation: 'Strict' }), object);
  }

  /** Whether it was there. */
  async delete(resource: Collection, name: string): Promise<boolean> {
    return (await unless(404, this.send('DELETE', this.path(resource, name)))) !== undefined;
  }
}
