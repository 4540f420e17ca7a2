// Stands in for `vllm serve`: it has a worker process, and answers with how it was started.
import { spawn } from 'node:child_process';
import { createServer } from 'node:http';

const args = process.argv.slice(2);
if (args.includes('--no-gpu')) {
  console.error('RuntimeError: no GPU');
  process.exit(3);
}
const option = (name) => args[args.indexOf(name) + 1];
const worker = spawn('sleep', ['120'], { stdio: 'ignore' });
const content = JSON.stringify({ args, pids: [process.pid, worker.pid], token: process.env.MCPLOCAL_MCPD_TOKEN });
console.log(content);
const server = createServer(({ url, headers }, response) => {
  if (headers.authorization !== `Bearer ${process.env.VLLM_API_KEY}`) return response.writeHead(401).end('{}');
  return response.end(
    JSON.stringify(url === '/v1/models' ? { data: [{ id: args[1] }] } : { choices: [{ message: { content } }] }),
  );
});
if (!args.includes('--hang')) server.listen(Number(option('--port')), option('--host'));
