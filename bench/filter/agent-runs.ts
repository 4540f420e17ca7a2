// Replays what real servers returned to real agents, and checks that what each agent went on to use is in the response.
import { readFileSync } from 'node:fs';
import type { Stack } from '../../tests/support/stack';
import { filesProject, percent, readerOf, saved, target, tokensOf } from './gateway';

interface Step {
  /** The model and the task, with `_` between them. */
  run: string;
  said: string;
  intent: string;
  needs: string[];
  result: string;
}

interface Outcome {
  task: string;
  tokens: number;
  delivered: number;
  isJudged: boolean;
  isKept: boolean;
}

const MODES = ['intent', 'said', 'none'] as const;
const TARGETS = {
  intent: { kept: 0.95, net: 0.5, saved: 0.5 },
  said: { kept: 0.9 },
  none: { kept: 0.9, net: 0.2 },
};
const JUDGED_TOKENS = 2000;

const decoded = (text: string): string =>
  text.replace(/\\u([0-9a-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
const sum = (outcomes: Outcome[], of: (outcome: Outcome) => number): number =>
  outcomes.reduce((total, outcome) => total + of(outcome), 0);

/** A result that is not kept costs its response and the whole original too. */
function figuresOf(outcomes: Outcome[]): Record<'judged' | 'kept' | 'net' | 'saved', number> {
  const judged = outcomes.filter(({ isJudged }) => isJudged);
  return {
    judged: judged.length,
    kept: judged.filter(({ isKept }) => isKept).length / judged.length,
    net:
      1 -
      sum(judged, ({ isKept, delivered, tokens }) => delivered + (isKept ? 0 : tokens)) /
        sum(judged, ({ tokens }) => tokens),
    saved: 1 - sum(outcomes, ({ delivered }) => delivered) / sum(outcomes, ({ tokens }) => tokens),
  };
}

export async function measureAgentRuns(stack: Stack, file: string): Promise<boolean> {
  const steps = readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Step);
  const project = await filesProject(stack);
  const outcomes = { intent: [] as Outcome[], said: [] as Outcome[], none: [] as Outcome[] };
  for (const run of new Set(steps.map((step) => step.run))) {
    const agent = await stack.agent({ project });
    const read = readerOf(agent);
    for (const step of steps.filter((each) => each.run === run)) {
      const path = saved(stack, 'step', step.result);
      const tokens = tokensOf(step.result);
      for (const mode of MODES) {
        const response = await read(path, mode === 'none' ? undefined : step[mode]);
        const text = decoded(response);
        outcomes[mode].push({
          task: run.slice(run.indexOf('_') + 1),
          tokens,
          delivered: response === step.result ? tokens : tokensOf(response),
          isJudged: step.needs.length > 0 && tokens > JUDGED_TOKENS,
          isKept: step.needs.every((need) => text.includes(need)),
        });
      }
    }
    await agent.close();
  }

  const tasks = [...new Set(outcomes.intent.map(({ task }) => task))].sort();
  const halves = { all: undefined, 'tuning half': 0, 'other half': 1 };
  const rows = MODES.flatMap((mode) =>
    Object.entries(halves).map(([half, parity]) => {
      const { judged, ...shares } = figuresOf(
        outcomes[mode].filter(({ task }) => parity === undefined || tasks.indexOf(task) % 2 === parity),
      );
      return [
        `${mode}, ${half}`,
        { judged, kept: percent(shares.kept), net: percent(shares.net), saved: percent(shares.saved) },
      ];
    }),
  );
  console.table(Object.fromEntries(rows));
  return MODES.flatMap((mode) =>
    Object.entries(TARGETS[mode]).map(([figure, least]) =>
      target(
        figuresOf(outcomes[mode])[figure as 'kept'] >= least,
        `agent runs with ${mode}: at least ${percent(least)} ${figure}`,
      ),
    ),
  ).every(Boolean);
}
