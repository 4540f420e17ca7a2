import { extname } from 'node:path';
import { isFields } from '@mcpctl/shared/rpc/messages';
import * as api from './api';
import type { Plugin } from './compose';
import { assertShape, proxyModelShape, stageShape, yamlShape } from './shapes';
import { HOOK_TIMEOUT_MS, runBlocking } from '../time-limit';
import { notePluginStart, pluginIdOf } from './watchdog';

async function readYaml(source: string): Promise<object> {
  const { parseDocument } = await import('yaml');
  const document = parseDocument(source.replace(/\r\n?/g, '\n'), { merge: true });
  const fault = document.errors[0] ?? document.warnings[0];
  if (fault) throw new Error(fault.message.split('\n')[0]!.replace(/:$/, ''));
  const data: unknown = document.toJS();
  if (data === null) throw new Error('the file is empty');
  const proxyModel = Array.isArray(data) ? { stages: data } : data;
  assertShape(yamlShape, proxyModel);
  return proxyModel as object;
}

async function evaluate(source: string, file: string, version: string): Promise<object> {
  const { createJiti } = await import('jiti');
  const { guardLoops } = await import('./loop-guard');
  const virtualModules = { 'mcpctl/proxymodel': api };
  const transformOptions = { babel: { plugins: [[guardLoops, { pluginId: pluginIdOf(version) }]] } };
  const jiti = createJiti(file, {
    virtualModules,
    transformOptions,
    moduleCache: false,
    fsCache: false,
    interopDefault: false,
  });
  // This loads the compiler, whose time is not the file's.
  jiti.transform({ source: '', filename: file, ts: true });
  const options = { filename: file, ext: extname(file).toLowerCase(), async: false, forceTranspile: true };
  const run = (): unknown => jiti.evalModule(source, options);
  notePluginStart(version);
  const exported = (runBlocking(run, HOOK_TIMEOUT_MS) as { default?: unknown } | undefined)?.default;
  if (isFields(exported)) return exported;
  throw new Error('it has no "export default defineProxyModel({...})" or "export default defineStage({...})"');
}

/** The checked definition in a file. Loading TypeScript runs it. */
export async function loadDefinition(
  kind: Plugin['kind'],
  file: string,
  source: string,
  version: string,
): Promise<object> {
  if (['.yaml', '.yml'].includes(extname(file).toLowerCase())) {
    if (kind === 'stage') throw new Error('a stage is written in TypeScript or JavaScript');
    return readYaml(source);
  }
  const definition = await evaluate(source, file, version);
  assertShape(kind === 'stage' ? stageShape : proxyModelShape, definition);
  return definition;
}
