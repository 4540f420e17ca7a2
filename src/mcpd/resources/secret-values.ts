import { secretsIn } from '@mcpctl/shared/resources/references';
import type { SecretValue } from '../secrets/masker';
import { isRestricted, type Stored } from './records';
import type { Runnable } from './runnables';

/** Each value of these Secrets, with the Servers and Profiles that receive it. */
export function secretValuesOf(records: Iterable<Stored>, runnables: Runnable[]): SecretValue[] {
  const uses = new Map<string, { server: string; variable: string }[]>();
  for (const { name: server, spec } of runnables) {
    for (const { name, key, path } of secretsIn(spec))
      uses.set(`${name}/${key}`, [...(uses.get(`${name}/${key}`) ?? []), { server, variable: String(path.at(-2)) }]);
  }
  return [...records].flatMap((record) =>
    [...(record.values ?? [])].map(([key, value]): SecretValue => {
      const used = uses.get(`${record.name}/${key}`) ?? [];
      const receivers = [...new Set(used.map(({ server }) => server))];
      const variables = [...new Set(used.map(({ variable }) => variable))];
      return { key, value, receivers, variables, isRestricted: isRestricted(record) };
    }),
  );
}

/** mcpd hands its proxy on to processes and package runners, with the login that is part of its URL. */
export function proxyValuesOf(env: NodeJS.ProcessEnv, runnables: Runnable[]): SecretValue[] {
  const receivers = runnables.map(({ name }) => name);
  return Object.entries(env).flatMap(([key, value = '']) =>
    /^(https?|all)_proxy$/i.test(key) && value.includes('@')
      ? { key, value: value.includes('://') ? value : `http://${value}`, receivers, variables: [], isRestricted: false }
      : [],
  );
}
