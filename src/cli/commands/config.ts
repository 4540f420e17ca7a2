import { McpctlError } from '@mcpctl/shared/errors';
import { mcpdUrlOf, parseBaseUrl, readConfig, type Config } from '@mcpctl/shared/local/config';
import type { Home } from '@mcpctl/shared/local/home';
import { didYouMean } from '@mcpctl/shared/suggest';
import { mcplocalUrlOf } from '../api/connect';
import type { CommandSpec } from '../command';
import { updateConfig } from '../local/settings';
import { printResult, warn } from '../output/print';
import { column, formatTable } from '../output/table';

interface Setting {
  key: string;
  /** Its name in config.json. */
  field: string;
  /** The environment variable that overrides it. */
  variable?: string;

  inEffect(config: Config, home: Home): string | undefined;
}

const SETTINGS: Setting[] = [
  {
    key: 'mcpd-url',
    field: 'mcpdUrl',
    variable: 'MCPLOCAL_MCPD_URL',

    inEffect: (config) => mcpdUrlOf(config),
  },
  {
    key: 'mcplocal-url',
    field: 'mcplocalUrl',

    inEffect: (config, home) => mcplocalUrlOf(home, config),
  },
];

const KEYS = SETTINGS.map(({ key }) => key);

function findSetting(word = ''): Setting {
  const setting = SETTINGS.find(({ key, field }) => word === key || word === field);
  if (setting) return setting;
  const message = `there is no setting "${word}"${didYouMean(word, KEYS)}`;
  throw new McpctlError('usage', message, `The settings are: ${KEYS.join(', ')}.`);
}

const overrideOf = ({ variable }: Setting): string | undefined =>
  variable && process.env[variable] ? variable : undefined;

export const command: CommandSpec = {
  summary: 'Show and change the settings of this machine',
  details: `The settings are: ${KEYS.join(', ')}.`,
  examples: ['mcpctl config view', 'mcpctl config set mcpd-url https://mcpd.example.org'],
  subcommands: {
    view: {
      summary: 'Show each setting, and where its value comes from',
      examples: ['mcpctl config view -o json'],
      async run({ home, format }) {
        const config = await readConfig(home);
        const data = Object.fromEntries(SETTINGS.map(({ field, inEffect }) => [field, inEffect(config, home) ?? null]));
        const table = formatTable<Setting>(
          [
            column('key'),
            { header: 'VALUE', value: ({ field }) => data[field] ?? '-' },
            { header: 'FROM', value: (each) => overrideOf(each) ?? (each.field in config ? home.config : 'default') },
          ],
          SETTINGS,
          true,
        );
        await printResult(format, data, table);
      },
    },
    get: {
      arguments: '<key>',
      summary: 'Print the value in effect',
      examples: ['mcpctl config get mcpd-url'],
      async run({ home, format }, [key]) {
        const value = findSetting(key).inEffect(await readConfig(home), home);
        await printResult(format, value ?? null, value === undefined ? [] : [value]);
      },
    },
    set: {
      arguments: '<key> <value>',
      summary: 'Change a setting',
      examples: ['mcpctl config set mcpd-url https://mcpd.example.org'],
      async run({ home, format }, [key, text = '']) {
        const setting = findSetting(key);
        const change = { [setting.field]: parseBaseUrl(text, setting.key) };
        await updateConfig(home, change);
        if (overrideOf(setting)) warn(`${setting.variable} is set, and overrides this`);
        await printResult(format, change, [`${setting.key} set to ${change[setting.field]}`]);
      },
    },
    sources: {
      summary: 'List the files of editors and agents that "mcpctl import" reads',
      examples: ['mcpctl config sources'],
      run: async ({ format }) => (await import('../import/list-sources')).printSources(format),
    },
    path: {
      summary: 'Print the path of the settings file',
      examples: ['mcpctl config path'],
      run: ({ home, format }) => printResult(format, home.config, [home.config]),
    },
    reset: {
      arguments: '[key]',
      summary: 'Put one setting, or all, back to the default',
      details: 'Logins, and whatever else the file holds, are kept.',
      examples: ['mcpctl config reset mcpd-url'],
      async run({ home, format }, [word]) {
        const settings = word === undefined ? SETTINGS : [findSetting(word)];
        await updateConfig(home, Object.fromEntries(settings.map(({ field }) => [field, undefined])));
        const reset = settings.map(({ key }) => key);
        await printResult(
          format,
          { reset },
          reset.map((key) => `${key} reset`),
        );
      },
    },
  },
};
