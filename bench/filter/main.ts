// Measures the filter and the tool search. See docs/performance.md.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startStack, type Stack } from '../../tests/support/stack';
import { measureAgentRuns } from './agent-runs';
import { measureAnswers, measureDevTools, type DataSet } from './answers';
import { measureIdle, measureSpeed } from './speed';
import { measureToolSearch } from './tool-search';

const [data = '', ...chosen] = process.argv.slice(2);
const setsIn = (folder: string): string[] =>
  (data && existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => name.endsWith('.json'))
    .map((name) => join(folder, name));
const files = setsIn(join(data, 'filter'));
const [largest] = files
  .map((file) => JSON.parse(readFileSync(file, 'utf8')) as DataSet)
  .filter(({ payload }) => payload.startsWith('{'))
  .sort((a, b) => b.payload.length - a.payload.length);

const PARTS: Record<string, (stack: Stack) => Promise<boolean>> = {
  'agent-runs': (stack) => measureAgentRuns(stack, join(data, 'agent-runs.jsonl')),
  'dev-tools': (stack) => measureDevTools(stack, setsIn(join(data, 'dev-tools'))),
  answers: (stack) => measureAnswers(stack, files),
  speed: (stack) => measureSpeed(stack, largest!),
  idle: (stack) => measureIdle(stack, largest!),
  search: (stack) => measureToolSearch(stack, join(data, 'tool-search.json')),
};
if (!largest || !chosen.every((part) => Object.hasOwn(PARTS, part))) {
  console.error(`Usage: npm run bench:filter -- FOLDER [${Object.keys(PARTS).join('|')}]...`);
  console.error(
    'FOLDER/filter/*.json hold {payload, cases: [{intent, must}]}; one payload is a JSON object with a list.',
  );
  console.error('FOLDER/dev-tools/*.json have the same form.');
  console.error('FOLDER/agent-runs.jsonl has a {run, said, intent, needs, result} on each line.');
  console.error('FOLDER/tool-search.json holds {servers: {name: [tool]}, tasks: [{queries, tools}]}.');
  process.exit(2);
}

const stack = await startStack();
try {
  const met: boolean[] = [];
  for (const part of chosen.length > 0 ? chosen : Object.keys(PARTS)) met.push(await PARTS[part]!(stack));
  process.exitCode = met.every(Boolean) ? 0 : 1;
} finally {
  await stack.stop();
}
