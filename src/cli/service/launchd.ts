import { mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { daemonLogPath } from '@mcpctl/shared/local/daemons';
import type { Home } from '@mcpctl/shared/local/home';
import { shellWord } from '@mcpctl/shared/terminal';
import { control, serviceName, type Manager, type Service } from './manager';

const HINT = "It needs you to be logged in at this Mac's screen.";
const NO_SUCH_SERVICE = 113;

const launchctl = (args: string[], tolerated?: number): string | undefined =>
  control('launchctl', args, HINT, tolerated);

const string = (text: string): string =>
  `<string>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')}</string>`;

/** Only a crash restarts it. launchd cannot tell exit codes apart, and would retry for as long as another daemon runs. */
const render = (label: string, log: string, { command, env }: Service): string =>
  `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
<dict>
  <key>Label</key>${string(label)}
  <key>ProgramArguments</key>
  <array>
${command.map((word) => `    ${string(word)}`).join('\n')}
  </array>
  <key>EnvironmentVariables</key>
  <dict>
${Object.entries(env)
  .map(([name, value]) => `    <key>${name}</key>${string(value)}`)
  .join('\n')}
  </dict>
  <key>RunAtLoad</key><true/>
  <key>KeepAlive</key><dict><key>Crashed</key><true/></dict>
  <key>StandardOutPath</key>${string(log)}
  <key>StandardErrorPath</key>${string(log)}
</dict>
</plist>
`;

export function launchd(home: Home): Manager {
  const name = `mcpctl.${serviceName(home)}`;
  const domain = `gui/${process.getuid?.()}`;
  const target = `${domain}/${name}`;
  const file = join(homedir(), 'Library/LaunchAgents', `${name}.plist`);
  const log = daemonLogPath(home, 'mcplocal');
  const describe = (): string | undefined => launchctl(['print', target], NO_SUCH_SERVICE);
  const stop = (): void => {
    if (describe() === undefined) return;
    launchctl(['bootout', target]);
    // bootout may return while the job is still ending, and until then bootstrap fails.
    const deadline = Date.now() + 25_000;
    while (describe() !== undefined && Date.now() < deadline) control('sleep', ['0.1'], HINT);
  };
  return {
    name,
    file,
    logs: `tail ${shellWord(log)}`,
    render: (service) => render(name, log, service),
    start(changed) {
      mkdirSync(home.logs, { recursive: true, mode: 0o700 });
      if (changed) stop();
      launchctl(['enable', target]);
      launchctl(describe() === undefined ? ['bootstrap', domain, file] : ['kickstart', target]);
    },
    stop,
    pid: () => Number(/^\s*pid = (\d+)$/m.exec(describe() ?? '')?.[1]) || undefined,
  };
}
