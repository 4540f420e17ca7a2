import { unescape as unescapePercent } from 'node:querystring';
import { percentEncode } from '@mcpctl/shared/resources/placeholders';
import { BadArguments } from '../arguments';
import type { Slot } from './operation';
import { expand, isGiven } from './styles';

/** Whether any server could read a "." or ".." segment there: some decode first, take "\" for "/", or drop ";…". */
export const climbs = (path: string): boolean =>
  /(^|[/\\])\.\.?([/\\;]|$)/.test(unescapePercent(unescapePercent(path)).replace(/[\t\r\n]/g, ''));

/** Fills in a path's template so that each value stays in its segment. */
export function fillPath(template: string, values: [Slot, unknown][]): string {
  const fill = (_whole: string, name: string): string => {
    const [slot, value] = values.find(([each]) => each.name === name)!;
    const text = isGiven(value) ? expand(slot, value, percentEncode) : '';
    // Without it, the path of one thing is that of all of them.
    if (text === '') throw new BadArguments(`"${slot.argument}" is part of the path, and must not be empty`);
    return text;
  };
  const path = template.replace(/\{([^{}]+)\}/g, fill);
  if (!climbs(path.split('?')[0]!)) return path;
  const names = values.map(([{ argument }]) => `"${argument}"`).join(', ');
  throw new BadArguments(`the path, made of ${names}, must have no "." or ".." segment`);
}
