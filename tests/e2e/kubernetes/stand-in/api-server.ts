// A Kubernetes API server on loopback, with TLS, the rights of deploy/kubernetes, watches, logs and attach.
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { WebSocketServer } from 'ws';
import { stringify } from 'yaml';
import { schemaFaults } from '../schemas';
import { deployedRights, selects } from './admission';
import { failure, Store } from './store';

const ROUTE = /^\/(?:api|apis\/([^/]+))\/v1\/namespaces\/([^/]+)\/([a-z]+)(?:\/([^/]+))?(\/[a-z]+)?$/;
const VERBS = { POST: 'create', PATCH: 'patch', DELETE: 'delete' };
const CERTIFICATE =
  'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out ca.pem -subj /CN=cluster -addext subjectAltName=IP:127.0.0.1';

const statusOf = ({ code, message }) => JSON.stringify({ kind: 'Status', status: 'Failure', code, message });
const pairsIn = (selector) => Object.fromEntries(selector?.split(',').map((pair) => pair.split('=')) ?? []);

export class StandIn {
  readonly store = new Store().setMaxListeners(0);
  readonly folder = mkdtempSync(join(tmpdir(), 'mcpctl-test-'));
  readonly kubeconfig = join(this.folder, 'kubeconfig');
  readonly token = randomUUID();
  readonly rights = new Set(deployedRights());
  /** The rights that requests have needed. */
  readonly used = new Set<string>();
  readonly watches = new Set<any>();
  /** The attach protocols that it speaks. */
  protocols = ['v5.channel.k8s.io', 'v4.channel.k8s.io'];
  /** Awaited before an attach or a read of the log is served. */
  before: { attach?(container): unknown; log?(container): unknown } = {};
  private server;

  async listen() {
    execFileSync('openssl', CERTIFICATE.split(' '), { cwd: this.folder, stdio: 'ignore' });
    const [key, cert] = ['key.pem', 'ca.pem'].map((name) => readFileSync(join(this.folder, name)));
    this.server = createServer({ key, cert }, (request, response) => {
      response.setHeader('content-type', 'application/json');
      this.answer(request, response).then(
        (body) => body && response.end(Buffer.isBuffer(body) ? body : JSON.stringify(body)),
        (error) => response.writeHead(error.code ?? 500).end(statusOf(error)),
      );
    });
    this.server.on('upgrade', (request, socket, head) =>
      this.attach(
        request,
        socket.on('error', () => {}),
        head,
      ).catch((error) =>
        socket.end(`HTTP/1.1 ${error.code} No\r\ncontent-type: application/json\r\n\r\n${statusOf(error)}`),
      ),
    );
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    const server = `https://127.0.0.1:${this.server.address().port}`;
    const config = {
      'current-context': 'test',
      contexts: [{ name: 'test', context: { cluster: 'test', user: 'mcpd' } }],
      clusters: [{ name: 'test', cluster: { server, 'certificate-authority': 'ca.pem' } }],
      users: [{ name: 'mcpd', user: { token: this.token } }],
    };
    writeFileSync(this.kubeconfig, stringify(config));
    return this;
  }

  private authenticate({ headers }) {
    if (headers.authorization !== `Bearer ${this.token}`) throw failure(401, 'Unauthorized');
  }

  private route(request, ...moreVerbs) {
    const { pathname, searchParams } = new URL(request.url, 'https://cluster');
    const [, group = '', namespace, resource, name, part = ''] = ROUTE.exec(pathname) ?? [];
    const query = Object.fromEntries(searchParams);
    const verb = VERBS[request.method] ?? (name ? 'get' : query.watch ? 'watch' : 'list');
    for (const needed of [verb, ...moreVerbs]) {
      const right = `${namespace} ${needed} ${group}/${resource}${part}`;
      const what = `resource "${resource}${part}" in API group "${group}" in the namespace "${namespace}"`;
      if (!this.rights.has(right)) throw failure(403, `${resource} is forbidden: User "mcpd" cannot ${needed} ${what}`);
      this.used.add(right);
    }
    return { verb, resource, name, part, query };
  }

  private review(review) {
    if (schemaFaults(review).length > 0) throw failure(422, schemaFaults(review).join());
    const { namespace, verb, group, resource, subresource } = review.spec.resourceAttributes;
    const right = `${namespace} ${verb} ${group}/${resource}${subresource ? `/${subresource}` : ''}`;
    return { ...review, status: { allowed: this.rights.has(right) } };
  }

  private async answer(request, response) {
    const { store } = this;
    this.authenticate(request);
    if (request.url === '/apis/authorization.k8s.io/v1/selfsubjectaccessreviews')
      return this.review(await json(request));
    const { verb, resource, name, part, query } = this.route(request);
    const wanted = ({ metadata }) =>
      selects(pairsIn(query.labelSelector), metadata.labels) &&
      selects(pairsIn(query.fieldSelector), { 'metadata.name': metadata.name });
    if (part === '/log') {
      await this.before.log?.(store.containers.get(name));
      return Buffer.concat(store.containers.get(name).log).subarray(0, Number(query.limitBytes ?? Infinity));
    }
    if (verb === 'create') return store.create(resource, await json(request));
    if (verb === 'patch') {
      if (request.headers['content-type'] !== 'application/merge-patch+json') throw failure(415, 'unknown format');
      return store.patch(resource, name, await json(request));
    }
    if (name) return store[verb](resource, name);
    const metadata = { resourceVersion: `${store.events.length}` };
    if (verb === 'list') return { metadata, items: [...store.objects[resource].values()].filter(wanted) };

    const tell = (event) => wanted(event.object) && response.write(`${JSON.stringify(event)}\n`);
    response.on('close', () => (store.off('event', tell), this.watches.delete(response))).flushHeaders();
    store.events.slice(Number(query.resourceVersion)).forEach(tell);
    store.on('event', tell);
    this.watches.add(response);
    return undefined;
  }

  private async attach(request, socket, head) {
    this.authenticate(request);
    const { name, query } = this.route(request, 'create');
    const { spec } = this.store.get('pods', name);
    const container = this.store.containers.get(name);
    await this.before.attach?.(container);
    if (query.container !== spec.containers[0].name || !container.running) throw failure(400, 'container not found');
    const handleProtocols = (offered) => this.protocols.find((protocol) => offered.has(protocol)) ?? false;
    new WebSocketServer({ noServer: true, handleProtocols, maxPayload: 2 ** 20 }).handleUpgrade(
      request,
      socket,
      head,
      (ws) => container.attach(ws, query.stdin === 'true'),
    );
  }

  /** As when an API server restarts. */
  dropConnections() {
    for (const watch of this.watches) watch.destroy();
    for (const { sockets } of this.store.containers.values()) for (const socket of sockets) socket.terminate();
  }

  /** The pods, Secrets and policies that there are, as `RESOURCE/NAME`. */
  names(labels = {}) {
    return ['pods', 'secrets', 'networkpolicies'].flatMap((resource) =>
      [...this.store.objects[resource].values()]
        .filter(({ metadata }) => selects(labels, metadata.labels))
        .map(({ metadata }) => `${resource}/${metadata.name}`),
    );
  }

  async close() {
    this.dropConnections();
    await Promise.all([...this.store.containers.values()].map((container) => container.kill()));
    this.server.close().closeAllConnections();
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** What tells an mcpd to use it. */
  get env() {
    return { MCPD_CONTAINER_RUNTIME: 'kubernetes', KUBECONFIG: this.kubeconfig, MCPD_POD_NAMESPACE: 'mcpctl' };
  }
}
