import fc from 'fast-check';
import { expect, test } from 'vitest';
import { escapeVariables, fillVariables, variablesIn } from './agent-variables';
import { fillPlaceholders } from './placeholders';

const tricky = fc.array(fc.constantFrom('$', '{', '}', '(', ')', 'A', ':-', ' ')).map((parts) => parts.join(''));

test('escaped text comes through as it was', () => {
  const holds = fc.property(tricky, (text) => {
    expect(fillVariables({ args: [escapeVariables(text)] }, new Map([['A', 'x']])).args).toEqual([text]);
  });
  fc.assert(holds, { seed: 14, numRuns: 500 });
});

test("an agent's value reaches an argument as it is, and is not filled in again", () => {
  const holds = fc.property(tricky, (value) => {
    const spec = fillVariables({ args: ['${A}'] }, new Map([['A', value]]));
    expect(fillPlaceholders(spec, { A: 'a secret' }).args).toEqual([value]);
  });
  fc.assert(holds, { seed: 14, numRuns: 500 });
});

test("a default stands for a missing or empty value, and a shell's own forms stay", () => {
  const spec = { args: ['${A:-one}', '${B:-}', '${A}', '${1}', '$A'] };
  expect(fillVariables(spec, new Map([['A', '']])).args).toEqual(['one', '', '', '${1}', '$A']);
  expect(variablesIn(spec)).toEqual(['A', 'B']);
  expect(() => fillVariables({ cwd: '${C}' }, new Map())).toThrow('needs the variable C');
});
