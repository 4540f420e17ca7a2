// The flags that a Server and a Profile share.
import { McpctlError } from '@mcpctl/shared/errors';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import type { OptionSpec } from '../../command';
import { parsePairs, toRecord } from '../../input/flags';

export interface SettingOptions extends Partial<Record<'env' | 'secretEnv' | 'header' | 'secretHeader', string[]>> {
  isolation?: string;
}

export const SETTING_OPTIONS: OptionSpec[] = [
  { flags: '--env <name=value>', help: 'a variable that is no secret', repeatable: true },
  { flags: '--secret-env <name=secret/key>', help: 'a variable from a Secret', repeatable: true },
  { flags: '--header <name=value>', help: 'a header that is no secret', repeatable: true },
  { flags: '--secret-header <name=secret/key>', help: 'a header from a Secret, after any prefix', repeatable: true },
  { flags: '--isolation <scope>', help: 'who shares one instance: shared, user, connection or agent' },
];

/** The plain values of `--FLAG` and the references of `--secret-FLAG`, as one map. */
function valuesOf(flag: 'env' | 'header', plain?: string[], secret?: string[]): Fields | undefined {
  const references = parsePairs(`--secret-${flag}`, secret).map(([variable, value]): [string, unknown] => {
    const [, prefix, name, key] = /^(.* )?([^/ ]+)\/([^/ ]+)$/.exec(value) ?? [];
    if (key) return [variable, { secretRef: { name, key }, prefix }];
    const hint = `Write it as ${variable}=SECRET/KEY, after: mcpctl create secret SECRET --prompt KEY`;
    throw new McpctlError('usage', `--secret-${flag} ${variable} does not name a Secret and its key`, hint);
  });
  return toRecord(flag === 'env' ? 'variable' : flag, [...parsePairs(`--${flag}`, plain), ...references]);
}

export const settingsOf = (options: SettingOptions): Fields => ({
  env: valuesOf('env', options.env, options.secretEnv),
  headers: valuesOf('header', options.header, options.secretHeader),
  isolation: options.isolation,
});
