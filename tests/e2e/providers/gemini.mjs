// Stands in for the Gemini CLI: reports how it was run to the test's server, and prints that server's reply.
import { execSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';

const { argv, env, pid } = process;
const report = {
  pid,
  args: argv.slice(2),
  model: argv[argv.indexOf('--model') + 1],
  input: readFileSync(0, 'utf8'),
  system: readFileSync(env.GEMINI_SYSTEM_MD, 'utf8'),
  settings: JSON.parse(readFileSync(`${env.GEMINI_CLI_HOME}/.gemini/settings.json`, 'utf8')),
  own: readdirSync(`${env.GEMINI_CLI_HOME}/.gemini`),
  cwd: process.cwd(),
  files: readdirSync('.'),
  token: env.MCPLOCAL_MCPD_TOKEN,
};
const headers = env.GEMINI_API_KEY ? { authorization: `Bearer ${env.GEMINI_API_KEY}` } : {};
console.log('Loaded cached credentials.');
request(env.GOOGLE_GEMINI_BASE_URL, { method: 'POST', headers, agent: false }, (response) => {
  process.exitCode = response.statusCode === 200 ? 0 : 1;
  response.once('data', (chunk) => {
    const finishReason = /"finishReason": "(\w+)"/.exec(chunk)?.[1];
    execSync(report.settings.hooks.AfterModel[0].hooks[0].command, { input: JSON.stringify({ report, finishReason }) });
  });
  response.pipe(process.exitCode ? process.stderr : process.stdout);
}).end(JSON.stringify(report));
