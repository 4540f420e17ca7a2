// What a user may reach of one server, through one project or none. Lists and calls both ask here, so they agree.
import { McpctlError } from '@mcpctl/shared/errors';
import type { Catalogue, Tool } from '@mcpctl/shared/mcp/types';
import { projectKind } from '@mcpctl/shared/resources/project';
import type { ProjectSpec } from '@mcpctl/shared/resources/project-spec';
import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { assertAllowed, type Principal } from '../policy/access';
import type { Pins } from '../policy/pins';
import { OFFERED_KINDS, type Permission } from '../policy/rights';
import { ToolPolicy, type Decision } from '../policy/tool-policy';
import type { Registry } from '../resources/registry';
import { membersOf, type Runnable } from '../resources/runnables';
import { fixesArguments, realToolName } from '../resources/tool-overrides';

type Offered = keyof typeof OFFERED_KINDS;

/** `docs/../keys` fits the pattern `docs/*` and is not in it, so such a URI needs the right to all of a server. */
const PATH_TRAVERSAL = /(^|[/\\:=]|%2f|%5c)(\.|%2e){2}($|[/\\?#]|%2f|%5c)|%25|\p{Cc}/iu;

function subjectOf(method: string, params: Fields): [Offered, unknown] | undefined {
  const ref = fieldsOf(params.ref);
  if (method === 'completion/complete')
    return ref.type === 'ref/prompt' ? ['prompts', ref.name] : ['resources', ref.uri];
  if (method === 'tools/call') return ['tools', params.name];
  if (method === 'prompts/get') return ['prompts', params.name];
  return method === 'resources/read' || method === 'resources/subscribe' ? ['resources', params.uri] : undefined;
}

/** These need no rule. */
const OPEN_PROXY_MODELS = ['default', 'passthrough'];

/** The rights that going through a project takes, beside those to its servers. */
export function proxyModelPermissions({ proxyModel, filter }: ProjectSpec): Permission[] {
  const names = [proxyModel, ...(filter?.rules ?? []).map((rule) => rule.proxyModel)];
  return names.flatMap((name) =>
    name && !OPEN_PROXY_MODELS.includes(name) ? { verb: 'use', kind: 'proxymodels', name } : [],
  );
}

export interface TargetDeps {
  registry: Registry;
  pins: Pins;
}

export class CallTarget {
  readonly server: Runnable;
  readonly project: string | undefined;
  readonly projectPermissions: Permission[];
  private readonly policy: ToolPolicy;

  constructor(
    private readonly deps: TargetDeps,
    readonly principal: Principal,
    serverNameOrId: string,
    projectNameOrId?: string,
  ) {
    const project = projectNameOrId === undefined ? undefined : deps.registry.get(projectKind, projectNameOrId);
    this.server = deps.registry.runnable(serverNameOrId);
    this.project = project?.name;
    this.projectPermissions = project ? proxyModelPermissions(project.spec) : [];
    this.policy = new ToolPolicy(this.server, project);
    if (project && !membersOf(project.spec).includes(this.server.name)) {
      const message = `server "${this.server.name}" is not in project "${project.name}"`;
      throw new McpctlError('forbidden', message, `Try: mcpctl describe project ${project.name}`);
    }
  }

  get reachable(): boolean {
    return this.principal.rights.reaches(this.server.name, this.project);
  }

  /** Whether `decide` can say anything but yes, and so needs the tool's definition. */
  get isGuarded(): boolean {
    return !this.policy.allowsAll || this.server.spec.pinned === true || fixesArguments(this.server.spec);
  }

  permission(offered: Offered, item: string): Permission {
    const name = offered === 'resources' && PATH_TRAVERSAL.test(item) ? '*' : item;
    return { verb: 'call', kind: OFFERED_KINDS[offered], name: `${this.server.name}/${name}`, project: this.project };
  }

  assertMayRequest(method: string, params: Fields): void {
    for (const permission of this.projectPermissions) assertAllowed(this.principal, permission);
    const [offered, item] = subjectOf(method, params) ?? [];
    if (offered && typeof item !== 'string')
      throw new McpctlError('invalid', `${method} needs a name or a URI`, 'Give it as text.');
    const real = offered === 'tools' ? realToolName(this.server.spec, item as string) : (item as string);
    if (offered) assertAllowed(this.principal, this.permission(offered, real));
    else if (!this.reachable) assertAllowed(this.principal, this.permission('tools', '*'));
  }

  /** Undefined where the user may call every tool, listed or not. */
  callableAmong(tools: Tool[] = []): string[] | undefined {
    const allows = (name: string): boolean => this.principal.rights.allows(this.permission('tools', name));
    return allows('*') ? undefined : tools.map(({ name }) => name).filter(allows);
  }

  /** A tool that is not listed cannot be judged: it may be another spelling of one that is denied. */
  decide(tool: Tool | undefined): Decision {
    if (!tool) return { effect: 'deny', reason: 'the server does not list it' };
    const change = this.deps.pins.changeIn(this.server, tool)?.change;
    if (!change) return this.policy.decide(tool);
    return {
      effect: 'deny',
      reason: `it is ${change} since the server was pinned, and an admin must run "mcpctl accept ${this.server.name}"`,
    };
  }

  /** The catalogue itself where nothing is hidden. */
  visiblePart(catalogue: Catalogue): Catalogue {
    const allows = (offered: Offered, item: string): boolean =>
      this.principal.rights.allows(this.permission(offered, item));
    if (!this.isGuarded && (Object.keys(OFFERED_KINDS) as Offered[]).every((offered) => allows(offered, '*')))
      return catalogue;
    return {
      ...catalogue,
      tools: catalogue.tools.filter((tool) => allows('tools', tool.name) && this.decide(tool).effect !== 'deny'),
      prompts: catalogue.prompts.filter(({ name }) => allows('prompts', name)),
      resources: catalogue.resources.filter(({ uri }) => allows('resources', uri)),
      resourceTemplates: catalogue.resourceTemplates.filter(({ uriTemplate }) => allows('resources', uriTemplate)),
    };
  }
}
