import { AD_HOC_OPTIONS, PROJECT, TIMEOUT } from '../call/options';
import { PRESENTATION_OPTIONS } from '../call/present';
import { runCall, type CallFlags } from '../call/run';
import type { CommandSpec, OptionSpec } from '../command';

const OPTIONS: OptionSpec[] = [
  { flags: '--args-json <json>', help: 'the arguments: a JSON object, @FILE, or - for stdin' },
  { flags: '--intent <text>', help: 'what you want from the result; a large one is cut to that' },
  { flags: '--structured', help: 'print the structured content' },
  ...PRESENTATION_OPTIONS,
  TIMEOUT,
  PROJECT,
  { flags: '--async', help: 'run it as a job in mcpd, and print the id' },
  {
    flags: '--ttl <duration>',
    help: 'with --async: how long the job and its result are kept (default 1d, at most 30d)',
  },
  ...AD_HOC_OPTIONS,
];

const OWN_FLAGS = OPTIONS.map(({ flags }) => flags.split(' ')[0]!);

export const command: CommandSpec<CallFlags> = {
  arguments: '<server/tool> [arguments...]',
  summary: 'Call a tool',
  details: [
    'An argument is NAME=VALUE, NAME=@FILE, NAME:=JSON or --NAME VALUE, and "mcpctl SERVER/TOOL --help" lists them.',
    'The word "call" may be left out. Prints the text of the result, or all of it with -o json.',
    'Exits with 4 if the tool reports an error.',
  ].join(' '),
  examples: [
    'mcpctl call everything/echo message=hello',
    `mcpctl call 'everything.get-sum(a: 1, b: 2)'`,
    `mcpctl call jira/search --args-json @query.json --jq '.issues[].key'`,
    'mcpctl call files/read_text_file path=app.log --intent "why the deploy failed"',
    `mcpctl call --stdio 'node server.js' --env TOKEN=file:token.txt echo message=hello`,
  ],
  options: OPTIONS,
  takesAnyFlag: true,
  run: (context, args, options) => runCall(context, args, options, OWN_FLAGS),
};
