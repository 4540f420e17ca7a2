import { matchesGlob } from '@mcpctl/shared/glob';
import type { FilterRule, ProjectSpec } from '@mcpctl/shared/resources/project-spec';

/** What a project's rules come to for one tool. */
export interface FilterSettings {
  proxyModel: string;
  /** Undefined where the user set none. */
  budget: number | undefined;
  /** Undefined leaves the tier to each question. */
  llm: FilterRule['llm'];
  compact: boolean;
  refine: boolean;
  summaries: boolean;
}

/** A tool with its server, and all names that a rule may use for it. */
interface RuleSubject {
  server: string | undefined;
  names: string[];
}

/** For each setting, the last rule that matches and sets it wins. */
export function settingsFor(spec: ProjectSpec, subject: RuleSubject): FilterSettings {
  const matching = (spec.filter?.rules ?? []).filter(
    ({ server = subject.server, tool }) =>
      server === subject.server && (tool === undefined || subject.names.some((name) => matchesGlob(tool, name))),
  );
  const rule: FilterRule = Object.assign({}, ...matching);
  return {
    proxyModel: rule.off ? 'passthrough' : (rule.proxyModel ?? spec.proxyModel ?? 'default'),
    budget: rule.budget ?? spec.filter?.budget,
    llm: rule.llm,
    compact: rule.compact ?? spec.filter?.compact ?? false,
    refine: rule.refine ?? false,
    summaries: rule.summaries ?? false,
  };
}

/**
 * For what belongs to no server, such as `read_result`. A handle does not say which tool it came from, so where any
 * rule keeps results from LLMs, these use none.
 */
export function projectSettings(spec: ProjectSpec): FilterSettings {
  const settings = settingsFor(spec, { server: undefined, names: [] });
  return spec.filter?.rules?.some(({ llm }) => llm === 'off') ? { ...settings, llm: 'off' } : settings;
}
