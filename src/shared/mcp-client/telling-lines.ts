// A program that fails rarely says why in its last lines: those are a stack's end, a version, or where its log is.
import { stripVTControlCharacters } from 'node:util';

const MAX_LINES = 3;
const MAX_LINE_LENGTH = 300;

/** Causes that have nothing to do with what the server was sent. */
const DEFINITE = [
  /egress: (blocked|cannot reach)/,
  /cannot find (module|package)|no module named|command not found|: not found$|exec format error/i,
  /error while loading shared libraries|(executable|command) (file )?.{0,80}not found|exec .*failed/i,
  /npm (error|ERR!) (404|notarget|network|could not determine)|not found in the package registry/,
  /\b(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|ENETUNREACH|ETIMEDOUT|EADDRINUSE|ENOENT|EACCES|EROFS|ENOSPC)\b/,
  /connection refused|no such (file|host)|permission denied|read-only file system|out of memory/i,
  /certificate (signed|verify|has expired)|self.signed certificate|unable to (verify|get local)/i,
  /\b[A-Z][A-Z\d]*_[A-Z\d_]+\b.{0,60}\b(is (required|missing|not set)|must be (set|provided|specified))/,
];
const ERROR =
  /\b\w*(Error|Exception)\b|\b(error|fatal|panic|failed|invalid|missing|required|unknown|unauthorized)\b|ERR!/i;
const HARMLESS = /^\W*(\S+\s+){0,3}?\W*(warn(ing)?|info|debug|notice)\b|\w+Warning\b/i;
const NOISE = [
  /^[\W_]*$/,
  /^\s+at .*(:\d+\)?|<anonymous>\)?|\(index \d+\))( \{)?$/,
  /^Node\.js v\d|^(node:|file:\/\/|\/)\S+:\d+$|^Require stack:|^Emitted 'error' event|^- \/|^\s*(throw |triggerUncaughtException)/,
  // The properties that Node prints after an error's stack.
  /^\s+(code|errno|syscall|path|address|port|requireStack|url|hostname): /,
  /^Traceback \(most recent|^\s*File ".*", line \d|^(During handling of|The above exception was)/,
  /^goroutine \d+ |^\s+\S+\.go:\d+|^exit status \d+$|^note: run with `RUST_BACKTRACE/,
  /^npm (error|ERR!)( 404| network| notarget)?( (code|errno|syscall|path|type|at) .*| A complete log.*| Log files.*| You can rerun.*| +at .*| {2,}\w+: .*|\W*)$/,
  /^npm (error|ERR!) .*(Note that you can also|tarball, folder|behind a proxy|config is set properly|In most cases|a package version that)/,
];

/** Node marks the line of source that threw with carets below it, and Python prints one below each `File` line. */
const isSource = (lines: string[], at: number): boolean =>
  /^\s*[~^]+\s*$/.test(lines[at + 1] ?? '') ||
  (/^[\s|]*File ".*", line \d/.test(lines[at - 1] ?? '') && /^[\s|]+\s/.test(lines[at]!));

function meaningful(output: string[]): string[] {
  const lines = output.map((line) => stripVTControlCharacters(line.slice(0, 10 * MAX_LINE_LENGTH)));
  const kept = lines.filter((line, at) => !isSource(lines, at) && !NOISE.some((pattern) => pattern.test(line)));
  return [...new Set(kept.map((line) => line.trim()))];
}

const isDefinite = (line: string): boolean => !HARMLESS.test(line) && DEFINITE.some((pattern) => pattern.test(line));

/** Up to three lines of a failed program's output, in their order: those that name a cause, or else the last ones. */
export function tellingLines(output: string[]): string[] {
  const lines = meaningful(output);
  const errors = lines.filter((line) => ERROR.test(line) && !HARMLESS.test(line));
  const definite = lines.filter(isDefinite);
  // A line that ends in a colon is explained by the next.
  const sequels = lines.filter((_, at) => lines[at - 1]?.endsWith(':') && errors.includes(lines[at - 1]!));
  const best = [
    ...definite.slice(0, 1),
    ...definite.slice(-1),
    ...errors.slice(-1),
    ...sequels.slice(-1),
    ...errors.toReversed(),
  ];
  const chosen = best.length > 0 ? [...new Set(best)].slice(0, MAX_LINES) : lines.slice(-MAX_LINES);
  return lines
    .filter((line) => chosen.includes(line))
    .map((line) => (line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line));
}

/** Whether the output ends on a cause that another way of greeting the server would not cure. */
export const endsOnDefiniteCause = (output: string[]): boolean => {
  const last = meaningful(output).findLast((line) => isDefinite(line) || (ERROR.test(line) && !HARMLESS.test(line)));
  return last !== undefined && isDefinite(last);
};
