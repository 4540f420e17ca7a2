import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Stack } from '../../tests/support/stack';
import { percent, readerWith, saved, target, tokensOf } from './gateway';

export interface DataSet {
  payload: string;
  cases: { intent: string; must: string[] }[];
}

interface Outcome {
  name: string;
  /** Of the payload. */
  tokens: number;
  /** Of each response. */
  sizes: number[];
  kept: number;
  wrongButtons: number;
}

const TARGET = { kept: 0.95, tokens: 2000 };
const DEV_TOOLS_TARGET = { kept: 27 / 29, saved: 0.4 };
const BUDGETS = [500, 2000];
/** Where a case asks for a list, naming every record must not count as an answer. */
const MAX_STRAY_IDS = 5;

const lettersOf = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, '');
const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);

/** Where a case asks for a row and its button, the first such button after the row's name must be its own. */
function hasWrongButton(response: string, [name = '', button = '']: string[]): boolean {
  const kind = /^button "[^"]*"/.exec(button)?.[0];
  if (!kind || !response.includes(name)) return false;
  const at = response.indexOf(kind, response.indexOf(name));
  return at >= 0 && !response.startsWith(button, at);
}

async function run(stack: Stack, files: string[], budget?: number): Promise<Outcome[]> {
  const read = await readerWith(stack, budget);
  const outcomes: Outcome[] = [];
  for (const file of files) {
    const name = basename(file, '.json');
    const { payload, cases } = JSON.parse(readFileSync(file, 'utf8')) as DataSet;
    const path = saved(stack, name, payload);
    const ids = name.includes('facets') ? [...payload.matchAll(/"id": ?"?([^",]+)/g)].map((match) => match[1]!) : [];
    const outcome: Outcome = { name, tokens: tokensOf(payload), sizes: [], kept: 0, wrongButtons: 0 };
    for (const { intent, must } of cases) {
      const response = await read(path, intent);
      const strays = ids.filter((id) => !must.includes(id) && response.includes(id));
      const isWrong = hasWrongButton(response, must);
      const hasAll = must.every((part) => lettersOf(response).includes(lettersOf(part)));
      if (hasAll && strays.length <= MAX_STRAY_IDS && !isWrong) outcome.kept++;
      if (isWrong) outcome.wrongButtons++;
      outcome.sizes.push(tokensOf(response));
    }
    outcomes.push(outcome);
  }
  return outcomes;
}

const rowOf = ({ tokens, sizes, kept }: Outcome): object => ({
  tokens,
  cases: sizes.length,
  kept: percent(kept / sizes.length),
  mean: Math.round(sum(sizes) / sizes.length),
  largest: Math.max(...sizes),
});

/** Questions and conditions, with the defaults and under budgets. */
export async function measureAnswers(stack: Stack, files: string[]): Promise<boolean> {
  const outcomes = await run(stack, files);
  const rows = Object.fromEntries(outcomes.map((outcome) => [outcome.name, rowOf(outcome)]));
  let isWithin = true;
  for (const budget of BUDGETS) {
    for (const { name, sizes, kept } of await run(stack, files, budget)) {
      Object.assign(rows[name]!, { [`kept under ${budget}`]: percent(kept / sizes.length) });
      isWithin &&= Math.max(...sizes) <= budget;
    }
  }
  console.table(rows);
  return [
    target(
      outcomes.every(({ kept, sizes }) => kept / sizes.length >= TARGET.kept),
      `each file: at least ${percent(TARGET.kept)} kept`,
    ),
    target(
      outcomes.every(({ sizes }) => sum(sizes) / sizes.length <= TARGET.tokens),
      `each file: at most ${TARGET.tokens} tokens on average`,
    ),
    target(isWithin, 'no response over a budget that was set'),
  ].every(Boolean);
}

/** Snapshots, logs, trees and source files from the servers that developers use. */
export async function measureDevTools(stack: Stack, files: string[]): Promise<boolean> {
  const outcomes = await run(stack, files);
  console.table(Object.fromEntries(outcomes.map((outcome) => [outcome.name, rowOf(outcome)])));
  const kept = sum(outcomes.map((outcome) => outcome.kept));
  const cases = sum(outcomes.map(({ sizes }) => sizes.length));
  const share =
    1 - sum(outcomes.flatMap(({ sizes }) => sizes)) / sum(outcomes.map(({ tokens, sizes }) => tokens * sizes.length));
  return [
    target(kept / cases >= DEV_TOOLS_TARGET.kept, `developers' tools: ${kept} of ${cases} kept (at least 27 of 29)`),
    target(
      share >= DEV_TOOLS_TARGET.saved,
      `developers' tools: ${percent(share)} saved (at least ${percent(DEV_TOOLS_TARGET.saved)})`,
    ),
    target(
      outcomes.every(({ wrongButtons }) => !wrongButtons),
      "never another row's button",
    ),
  ].every(Boolean);
}
