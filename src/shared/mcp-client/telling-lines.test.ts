import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { endsOnDefiniteCause, tellingLines } from './telling-lines';

const stderrOf = (source: string) =>
  spawnSync(process.execPath, ['-e', source], { encoding: 'utf8' }).stderr.split('\n');

test.each([
  [`require('left-padd')`, "Error: Cannot find module 'left-padd'", true],
  [`fs.readFileSync('/no/such/file')`, "Error: ENOENT: no such file or directory, open '/no/such/file'", true],
  [`console.error('starting'); throw new TypeError('x is not a function')`, 'TypeError: x is not a function', false],
])("of Node's output for %s, only the error is left", (source, line, isDefinite) => {
  const output = stderrOf(source);
  expect([tellingLines(output), endsOnDefiniteCause(output)]).toEqual([[line], isDefinite]);
});

const traceback = (error: string) => [
  'Traceback (most recent call last):',
  '  File "/app/main.py", line 3, in <module>',
  '    raise failed(error)',
  error,
];
const busy = Array.from({ length: 50 }, (_, index) => `closing worker ${index}`);

test.each([
  [
    'a traceback',
    traceback("ModuleNotFoundError: No module named 'httpx'"),
    ["ModuleNotFoundError: No module named 'httpx'"],
  ],
  [
    'a cause far from the end',
    ['\u001b[31mError: connect ECONNREFUSED 10.0.0.5:5432\u001b[0m', ...busy],
    ['Error: connect ECONNREFUSED 10.0.0.5:5432'],
  ],
  [
    'a blocked host',
    ['egress: blocked api.example.org:443: not listed', 'TypeError: fetch failed', '}'],
    ['egress: blocked api.example.org:443: not listed', 'TypeError: fetch failed'],
  ],
  [
    'a warning before the cause',
    ['WARN config: ENOENT', 'SLACK_TOKEN is required', 'bye'],
    ['SLACK_TOKEN is required'],
  ],
  [
    'a heading and its reason',
    ['Invalid settings:', '  port must be a number'],
    ['Invalid settings:', 'port must be a number'],
  ],
  ['no sign of an error', busy, busy.slice(-3)],
])('%s', (_name, output, expected) => {
  expect(tellingLines(output)).toEqual(expected);
});

test('a complaint about the greeting is no definite cause, whatever came before it', () => {
  const output = [
    'cannot read .env: ENOENT',
    ...traceback('RuntimeError: Received request before initialization was complete'),
  ];
  expect(endsOnDefiniteCause(output)).toBe(false);
});
