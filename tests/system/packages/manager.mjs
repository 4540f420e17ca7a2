// A stand-in for `systemctl --user` and `launchctl`. It reads the service's file and starts the real command.
// Usage: node manager.mjs systemctl|launchctl ARGS. What it knows is in $HOME/manager.json.
import { spawn } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createRequire } from 'node:module';

const { HOME, NODE_OPTIONS } = process.env;
const stateFile = join(HOME, 'manager.json');
const jobs = existsSync(stateFile) ? JSON.parse(readFileSync(stateFile, 'utf8')) : {};

function fail(code, message) {
  console.error(message);
  process.exit(code);
}

function readUnit(name) {
  const text = readFileSync(join(HOME, '.config/systemd/user', name), 'utf8').replace(/%(.)/g, (_, next) =>
    next === '%' ? '%' : fail(1, `unknown specifier %${next}`),
  );
  const words = (key) =>
    [...text.matchAll(new RegExp(`^${key}=(.*)`, 'gm'))]
      .flatMap(([, line]) => line.match(/"(\\.|[^"\\])*"|\S+/g))
      .map((word) => (word.startsWith('"') ? JSON.parse(word) : word));
  return {
    command: words('ExecStart').map((word) => word.replace(/\$(\$|\{\w+\})/g, (_, rest) => (rest === '$' ? '$' : ''))),
    env: Object.fromEntries(words('Environment').map((word) => /(.*?)=(.*)/.exec(word).slice(1))),
  };
}

function readPlist(file) {
  const { DomUtils, parseDocument } = createRequire(import.meta.url)('htmlparser2');
  const valueOf = (node) => {
    const children = node.children.filter(({ type }) => type === 'tag').map(valueOf);
    if (node.name === 'dict')
      return Object.fromEntries(children.flatMap((key, at) => (at % 2 ? [] : [[key, children[at + 1]]])));
    return node.name === 'array' ? children : DomUtils.textContent(node);
  };
  const [dict] = DomUtils.getElementsByTagName('dict', parseDocument(readFileSync(file, 'utf8'), { xmlMode: true }));
  const { Label, ProgramArguments, EnvironmentVariables } = valueOf(dict);
  return [Label, { command: ProgramArguments, env: EnvironmentVariables }];
}

function pidOf(name) {
  const stat = `/proc/${jobs[name]?.pid}/stat`;
  return existsSync(stat) && !/\) Z /.test(readFileSync(stat, 'utf8')) ? jobs[name].pid : 0;
}

function start(name, { command, env }) {
  if (pidOf(name)) return;
  const options = { env: { HOME, NODE_OPTIONS, ...env }, detached: true, stdio: 'ignore' };
  const child = spawn(command[0], command.slice(1), options);
  child.unref();
  jobs[name] = { ...jobs[name], command, env, pid: child.pid };
}

async function stop(name) {
  if (pidOf(name)) process.kill(pidOf(name));
  while (pidOf(name)) await sleep(20);
}

async function systemctl([scope, verb, ...rest]) {
  if (scope !== '--user' || existsSync(join(HOME, 'no-session'))) fail(1, 'Failed to connect to bus: No medium found');
  const name = rest.at(-1);
  if (verb === 'show') console.log(pidOf(name));
  if (verb === 'restart' || rest.includes('--now')) await stop(name);
  if (verb === 'enable') jobs[name] = { ...jobs[name], atLogin: true };
  if (verb === 'disable') delete jobs[name];
  if (verb === 'start' || verb === 'restart') start(name, readUnit(name));
}

async function launchctl([verb, target, file]) {
  if (existsSync(join(HOME, 'no-session'))) fail(112, 'Could not find domain for user gui');
  const name = target.split('/')[2];
  if (verb === 'bootstrap') {
    const [label, service] = readPlist(file);
    if (jobs[label]) fail(5, 'Bootstrap failed: 5: Input/output error');
    jobs[label] = { atLogin: true };
    return start(label, service);
  }
  if (verb !== 'enable' && !jobs[name]) fail(113, `Could not find service "${name}"`);
  if (verb === 'print') console.log(`${target} = {\n${pidOf(name) ? `\tpid = ${pidOf(name)}\n` : ''}}`);
  if (verb === 'kickstart') start(name, jobs[name]);
  if (verb === 'bootout') await stop(name).then(() => delete jobs[name]);
}

await { systemctl, launchctl }[process.argv[2]](process.argv.slice(3));
writeFileSync(stateFile, JSON.stringify(jobs));
