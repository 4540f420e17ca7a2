import { compile } from 'json-schema-to-typescript';
import type { ToolInfo } from '@mcpctl/library/api';
import { safeJson } from '@mcpctl/shared/terminal';
import { shapeOf } from '@mcpctl/shared/mcp/schema-shape';
import { commentText, plainSchemas } from './plain-schema';

const COMPILER = {
  bannerComment: '',
  style: { printWidth: 116 },
  $refOptions: { resolve: { external: false, file: false, http: false } },
} as const;

const indented = (text: string): string => text.trimEnd().replace(/(?<=^|\n)(?=[^\n])/g, '  ');
const capital = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** Gives out identifiers of ASCII letters and digits, each once. */
function namer(): (text: string) => string {
  // JavaScript treats an object with `then` as a promise.
  const taken = new Set(['then']);
  return (text) => {
    const words = (text.match(/[a-z0-9]+/gi) ?? []).map(capital).join('');
    const stem = /^[A-Z]/.test(words) ? words.charAt(0).toLowerCase() + words.slice(1) : `tool${words}`;
    let name = stem;
    for (let number = 2; taken.has(name); number++) name = `${stem}${number}`;
    taken.add(name);
    return name;
  };
}

async function declarations(schema: unknown, name: string): Promise<string[]> {
  return Promise.all([...plainSchemas(schema, name)].map(([title, plain]) => compile(plain, title, COMPILER)));
}

async function wrapperOf(tool: ToolInfo, method: string, space: string): Promise<{ types: string; method: string }> {
  const args = await declarations({ type: 'object', ...tool.inputSchema }, 'Args');
  const output = tool.outputSchema
    ? await declarations(tool.outputSchema, 'Output')
    : ['export type Output = unknown;'];
  const lines = typeof tool.description === 'string' ? commentText(tool.description).split('\n') : [];
  const comment = lines.length > 0 ? ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'] : [];
  const optional = shapeOf(tool.inputSchema).required.length === 0 ? '?' : '';
  return {
    types: `export declare namespace ${space} {\n${[...args, ...output].map(indented).join('\n')}\n}\n`,
    method: [
      ...comment,
      `${method}(args${optional}: ${space}.Args & object, options?: mcpctl.CallOptions): Promise<mcpctl.Result<${space}.Output>> {`,
      `  return client.call(${JSON.stringify(tool.id)}, args, options);`,
      '},',
    ].join('\n'),
  };
}

/** A module with one function a server, which turns a client into an object with one typed method a tool. */
export async function typedWrappers(servers: Map<string, ToolInfo[]>): Promise<string> {
  const parts = [
    `// Written by "mcpctl generate types". Run that again when a tool changes.\nimport type * as mcpctl from 'mcpctl';\n`,
  ];
  const functionName = namer();
  const spaceName = namer();
  for (const [server, tools] of servers) {
    const methodName = namer();
    const named = tools.map(
      (tool) => [tool, methodName(tool.name), capital(spaceName(`${server} ${tool.name} tool`))] as const,
    );
    const wrappers = await Promise.all(named.map((each) => wrapperOf(...each)));
    const methods = indented(indented(wrappers.map(({ method }) => method).join('\n')));
    const parameter = tools.length > 0 ? 'client' : '_client';
    parts.push(
      ...wrappers.map(({ types }) => types),
      `export function ${functionName(`${server} tools`)}(${parameter}: mcpctl.Client) {\n  return {\n${methods}\n  };\n}\n`,
    );
  }
  // Inside a string or a comment, which is where they can be, an escape means the same.
  return safeJson(parts.join('\n'));
}
