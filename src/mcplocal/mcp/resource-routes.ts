import { matchesPieces } from '@mcpctl/shared/glob';
import { pagesOf } from '@mcpctl/shared/mcp/apps';
import type { Catalogue, McpResource, ResourceTemplate } from '@mcpctl/shared/mcp/types';

export interface ServerOffer {
  server: string;
  catalogue: Catalogue;
}

export interface ResourceRoute {
  server: string;
  /** As the server knows it. */
  uri: string;
}

const ALIAS = /^mcpctl:\/\/([^/]+)\/(.+)$/s;
const PAGE = 'ui://';
const PAGE_ALIAS = /^ui:\/\/mcpctl\/([^/]+)\/(.+)$/s;

/** A host shows a page of an MCP App only under its own scheme. */
export function aliasOf(server: string, uri: string): string {
  const name = encodeURIComponent(server);
  return uri.startsWith(PAGE) ? `${PAGE}mcpctl/${name}/${uri.slice(PAGE.length)}` : `mcpctl://${name}/${uri}`;
}

function parseAlias(uri: string): { alias?: string; inner?: string } {
  const page = PAGE_ALIAS.exec(uri);
  const [, alias, inner] = page ?? ALIAS.exec(uri) ?? [];
  return { alias, inner: page ? PAGE + inner : inner };
}

const schemeOf = (uri: string): string => uri.slice(0, uri.indexOf(':') + 1);

/** Whether the fixed parts of a template come in the URI in order. The server judges the rest. */
const fits = (template: string, uri: string): boolean => matchesPieces(template.split(/\{[^}]*\}/), uri);

/**
 * The resources of several servers as one set. URIs stay as they are, because results and prompts mention them.
 * Where two servers offer the same one, the first keeps it, and the others' is `mcpctl://SERVER/URI`.
 */
export class ResourceRoutes {
  readonly resources: McpResource[] = [];
  readonly resourceTemplates: ResourceTemplate[] = [];
  private readonly owners = new Map<string, string>();
  private readonly templates: ResourceRoute[] = [];
  private readonly offers: ServerOffer[];
  private readonly withPages = new Set<string>();

  constructor(offers: ServerOffer[]) {
    for (const { server, catalogue } of offers) {
      const listsPage = catalogue.resources.some(({ uri }) => uri.startsWith(PAGE));
      if (listsPage || catalogue.tools.some((tool) => pagesOf(tool).length > 0)) this.withPages.add(server);
    }
    this.offers = offers.filter(({ server, catalogue }) => catalogue.capabilities.resources || this.hasPages(server));
    for (const { server, catalogue } of this.offers) {
      for (const resource of catalogue.resources)
        this.resources.push({ ...resource, uri: this.claim(server, resource.uri) });
      for (const template of catalogue.resourceTemplates) {
        this.resourceTemplates.push({ ...template, uriTemplate: this.claim(server, template.uriTemplate) });
        this.templates.push({ server, uri: template.uriTemplate });
      }
      // A server need not list the pages that its tools name.
      for (const page of catalogue.tools.flatMap(pagesOf)) this.claim(server, page);
    }
  }

  hasPages(server: string): boolean {
    return this.withPages.has(server);
  }

  /** The URI under which an agent reaches a server's resource. */
  listedUri(server: string, uri: string): string {
    return this.ownerOf(uri) === server || this.offers.length === 1 ? uri : aliasOf(server, uri);
  }

  serves(server: string): boolean {
    return this.offers.some((offer) => offer.server === server);
  }

  /** The server that lists a URI, or has the closest template for it. */
  ownerOf(uri: string): string | undefined {
    const fixedLength = (route: ResourceRoute): number => route.uri.replace(/\{[^}]*\}/g, '').length;
    const byTemplate = (): ResourceRoute | undefined =>
      this.templates.filter((route) => fits(route.uri, uri)).sort((a, b) => fixedLength(b) - fixedLength(a))[0];
    return this.owners.get(uri) ?? byTemplate()?.server;
  }

  /** Where to look for a URI, likeliest first. `mentionedBy` is a server whose result has named it. */
  candidates(uri: string, mentionedBy?: string): ResourceRoute[] {
    const { alias, inner } = parseAlias(uri);
    const aliased = this.offers.find(({ server }) => encodeURIComponent(server) === alias);
    if (aliased && inner && !this.owners.has(uri)) return [{ server: aliased.server, uri: inner }];
    const owner = this.ownerOf(uri) ?? mentionedBy;
    if (owner) return [{ server: owner, uri }];

    // A server may serve more than it lists. One that lists only other schemes is not started, and never sees the URI.
    const listed = ({ catalogue }: ServerOffer): string[] => [
      ...catalogue.resources.map((item) => item.uri),
      ...catalogue.resourceTemplates.map((item) => item.uriTemplate),
    ];
    const plausible = this.offers.filter(
      (offer) =>
        this.offers.length === 1 ||
        listed(offer).length === 0 ||
        listed(offer).some((known) => schemeOf(known) === schemeOf(uri)),
    );
    return plausible.map(({ server }) => ({ server, uri }));
  }

  private claim(server: string, uri: string): string {
    if ((this.owners.get(uri) ?? server) !== server) return aliasOf(server, uri);
    this.owners.set(uri, server);
    return uri;
  }
}
