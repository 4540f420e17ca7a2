import { hash } from 'node:crypto';
import { matchesGlob, matchesItem, splitItem } from '@mcpctl/shared/glob';
import type { Rule } from '@mcpctl/shared/resources/access-specs';
import { KINDS } from '@mcpctl/shared/resources/kinds';

/** What servers offer, by the field of a rule that allows it. The one verb on these is `call`. */
export const OFFERED_KINDS = { tools: 'tools', prompts: 'server-prompts', resources: 'server-resources' } as const;
/** All that `kinds` in a rule can name. */
export const RULE_KINDS = [
  ...KINDS.map((kind) => kind.plural),
  ...'instances logs audit metrics tokens passwords approvals definitions jobs'.split(' '),
];

/** Something that a user wants to do, or, with patterns in it, all that one part of a rule allows. */
export interface Permission {
  verb: string;
  kind: string;
  name: string;
  /** The project that a call goes through. */
  project?: string;
}

export interface RoleGrant extends Permission {
  /** Where it comes from, for explanations. */
  source: string;
}

const EVERYTHING: Permission = { verb: '*', kind: '*', name: '*', project: '*' };

/** The kinds whose names are `server/item`. */
const ITEM_KINDS = new Set<string>([...Object.values(OFFERED_KINDS), 'approvals', 'definitions']);

export function grantsOf(rules: Rule[], source: string): RoleGrant[] {
  return rules.flatMap((rule) => {
    const { verbs = [], kinds = [], names = ['*'], projects = ['*'], proxyModels = [] } = rule;
    const permissions: Permission[] = [
      ...verbs.flatMap((verb) => kinds.flatMap((kind) => names.map((name) => ({ verb, kind, name, project: '*' })))),
      ...proxyModels.map((name) => ({ verb: 'use', kind: 'proxymodels', name, project: '*' })),
      ...Object.entries(OFFERED_KINDS).flatMap(([field, kind]) =>
        (rule[field as keyof typeof OFFERED_KINDS] ?? []).flatMap((name) =>
          projects.map((project) => ({ verb: 'call', kind, name, project })),
        ),
      ),
    ];
    return permissions.map((permission) => ({ ...permission, source }));
  });
}

const coversAction = (grant: Permission, { verb, kind, project = '' }: Omit<Permission, 'name'>): boolean =>
  matchesGlob(grant.verb, verb) && matchesGlob(grant.kind, kind) && matchesGlob(grant.project ?? '*', project);

const isCallGrant = (grant: Permission, kind: string): boolean =>
  matchesGlob(grant.verb, 'call') && matchesGlob(grant.kind, kind);

/** A `*` in the permission is matched only by a `*` in the grant, so this also tells whether one grant contains another. */
const covers = (grant: Permission, permission: Permission): boolean =>
  coversAction(grant, permission) &&
  (ITEM_KINDS.has(permission.kind) ? matchesItem : matchesGlob)(grant.name, permission.name);

export function describePermission({ verb, kind, name, project }: Permission): string {
  if (verb === '*' && kind === '*' && name === '*') return 'do everything';
  const through = project && project !== '*' ? ` through project "${project}"` : '';
  const what = name === '*' ? `all ${kind}` : `${kind.replace(/s$/, '')} "${name.slice(0, 200)}"`;
  return `${verb === '*' ? 'do anything to' : verb} ${what}${through}`;
}

/** What one token may do: what its user's roles allow, and of that only what its scope allows, if it has one. */
export class Rights {
  private readonly layers: RoleGrant[][];

  constructor(
    readonly grants: RoleGrant[],
    private readonly scope?: RoleGrant[],
  ) {
    this.layers = scope ? [grants, scope] : [grants];
  }

  get isAdmin(): boolean {
    return this.allows(EVERYTHING);
  }

  allows(permission: Permission): boolean {
    return this.inEveryLayer((grant) => covers(grant, permission));
  }

  /** True for a token without a scope. */
  isInScope(permission: Permission): boolean {
    return this.scope?.some((grant) => covers(grant, permission)) ?? true;
  }

  get mayCallSome(): boolean {
    return Object.values(OFFERED_KINDS).some((kind) => this.inEveryLayer((grant) => isCallGrant(grant, kind)));
  }

  get mayChangeSome(): boolean {
    return ['create', 'update', 'delete'].some((verb) => this.inEveryLayer((grant) => matchesGlob(grant.verb, verb)));
  }

  /** Changes with what may be called, and is undefined where that is everything. */
  get callDigest(): string | undefined {
    const kinds = Object.values(OFFERED_KINDS);
    if (kinds.every((kind) => this.allows({ verb: 'call', kind, name: '*', project: '*' }))) return undefined;
    const layers = this.layers.map((layer) => {
      const grants = layer.filter((grant) => kinds.some((kind) => isCallGrant(grant, kind)));
      return [...new Set(grants.map(({ kind, name, project }) => JSON.stringify([kind, name, project])))].sort();
    });
    return hash('sha256', JSON.stringify(layers), 'base64url').slice(0, 22);
  }

  /** For at least one name. */
  allowsSome(verb: string, kind: string): boolean {
    return this.inEveryLayer((grant) => coversAction(grant, { verb, kind }));
  }

  /** Whether anything of a server may be called. */
  reaches(server: string, project: string | undefined): boolean {
    return Object.values(OFFERED_KINDS).some((kind) =>
      this.inEveryLayer(
        (grant) =>
          coversAction(grant, { verb: 'call', kind, project }) && matchesGlob(splitItem(grant.name)[0], server),
      ),
    );
  }

  explain(permission: Permission): string {
    const grant = this.grants.find((candidate) => covers(candidate, permission));
    if (grant)
      return this.allows(permission)
        ? `${grant.source} may ${describePermission(grant)}`
        : "that is outside this token's scope";
    const narrowed = this.grants.find((candidate) => covers(candidate, { ...permission, project: candidate.project }));
    if (narrowed) return `${narrowed.source} allows it only through project "${narrowed.project}"`;
    const sources = [...new Set(this.grants.map(({ source }) => source))];
    return sources.length > 0 ? `no rule allows it in ${sources.join(', ')}` : 'they have no role';
  }

  private inEveryLayer(test: (grant: RoleGrant) => boolean): boolean {
    return this.layers.every((layer) => layer.some(test));
  }
}
