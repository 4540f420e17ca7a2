import { unescape as unescapePercent } from 'node:querystring';
import { parse as parseJsonc, type ParseError } from 'jsonc-parser';
import { parse as parseYaml } from 'yaml';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { decodeText } from '@mcpctl/shared/local/text-file';
import { fieldsOf, isFields, type Fields } from '@mcpctl/shared/rpc/messages';
import { MAX_REFERENCE_CHAIN } from '../limits';
import { Unusable } from '../tools';

const MAX_YAML_ALIASES = 10_000;

function parseText(text: string): unknown {
  const invalid = (format: string, error: unknown): McpctlError => {
    const cause = messageOf(error).split('\n')[0]!.replace(/:$/, '');
    return new McpctlError('invalid', `its document is not valid ${format}: ${cause}`, 'Correct the document.');
  };
  if (/^\s*</.test(text)) {
    const hint = 'Give the JSON or YAML that the page shows, often at /openapi.json.';
    throw new McpctlError('invalid', 'its document is a web page', hint);
  }
  try {
    if (/^\s*(\{|\/[/*])/.test(text)) return JSON.parse(text);
  } catch (error) {
    // Comments and trailing commas are common in files that people edit.
    const faults: ParseError[] = [];
    const value: unknown = parseJsonc(text, faults, { allowTrailingComma: true });
    if (faults.length === 0) return value;
    const line = text.slice(0, faults[0]!.offset).split('\n').length;
    throw invalid(`JSON at line ${line}`, error);
  }
  try {
    return parseYaml(text, { merge: true, uniqueKeys: false, maxAliasCount: MAX_YAML_ALIASES, logLevel: 'error' });
  } catch (error) {
    throw invalid('YAML', error);
  }
}

function pointerSteps(reference: string): string[] {
  // Many documents leave a "%" unescaped, which this decoder lets pass.
  const steps = reference.split('/').slice(1);
  return steps.map((step) => unescapePercent(step).replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** An OpenAPI document, read leniently: few real ones are valid in every part. */
export class Document {
  readonly root: Fields;
  readonly isSwagger: boolean;
  /** The references that led nowhere. */
  readonly unresolved = new Set<string>();

  constructor(source: string | Uint8Array) {
    const text = typeof source === 'string' ? source.replace(/^\ufeff/, '') : decodeText(source, 'its document');
    this.root = fieldsOf(parseText(text.replace(/\r(?!\n)/g, '\n')));
    const version = String(this.root.openapi ?? this.root.swagger ?? '');
    if (!/^[23](\.|$)/.test(version)) {
      const found = version ? `is of version ${version.slice(0, 20)}` : 'has no "openapi" or "swagger" field';
      throw new McpctlError('invalid', `its document ${found}`, 'Give a document of OpenAPI 2.0, 3.0 or 3.1.');
    }
    this.isSwagger = version.startsWith('2');
  }

  /** What a `$ref` names within the document. Nothing outside it is ever read. */
  target(reference: string): Fields | undefined {
    let node: unknown = reference.startsWith('#/') ? this.root : undefined;
    for (const step of pointerSteps(reference))
      node = typeof node === 'object' && node && Object.hasOwn(node, step) ? (node as Fields)[step] : undefined;
    if (isFields(node)) return node;
    this.unresolved.add(reference);
    return undefined;
  }

  /** A path, a parameter or a body, without which there is no telling what to send. */
  resolve(given: unknown): Fields {
    let node = fieldsOf(given);
    for (let hops = 0; typeof node.$ref === 'string'; hops++) {
      const { $ref, ...siblings } = node;
      const target = this.target($ref);
      if (!target) throw new Unusable(`"${$ref}" is not in the document`);
      if (hops === MAX_REFERENCE_CHAIN) throw new Unusable(`"${$ref}" refers to itself`);
      node = { ...target, ...siblings };
    }
    return node;
  }
}
