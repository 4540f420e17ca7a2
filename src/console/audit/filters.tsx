import { ListFilter } from 'lucide-preact';
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { AUDIT_OUTCOMES } from '@mcpctl/shared/api';
import { setParams } from '../navigation/router';
import { useShortcuts } from '../ui/shortcuts';
import { Button, withValue } from '../ui/controls';

const LABELS = {
  user: 'User',
  server: 'Server',
  target: 'Target',
  action: 'Action',
  outcome: 'Outcome',
  since: 'Since',
  until: 'Until',
  project: 'Project',
  connection: 'Connection',
  requestId: 'Request id',
};
export type FilterName = keyof typeof LABELS;
export type Filter = Partial<Record<FilterName, string>>;

const NAMES = Object.keys(LABELS) as FilterName[];
const EXAMPLES: Filter = { since: '2h', until: '2026-01-31' };
const COMMON = NAMES.slice(0, NAMES.indexOf('until'));

export function filterOf(params: URLSearchParams): Filter {
  return Object.fromEntries(NAMES.flatMap((name) => (params.get(name) ? [[name, params.get(name)]] : [])));
}

/** A new filter starts on the first page, and the back button undoes it. */
export function changeFilter(changes: Filter): void {
  setParams({ ...changes, before: '', entry: '' }, { replace: false });
}

const clearFilter = (): void => changeFilter(Object.fromEntries(NAMES.map((name) => [name, ''])));

/** Values match whole, so one counts only on Enter or on leaving the field. */
function TextFilter({ name, value }: { name: FilterName; value: string }): VNode {
  const [draft, setDraft] = useState<string>();
  return (
    <input
      placeholder={EXAMPLES[name] && `e.g. ${EXAMPLES[name]}`}
      spellcheck={false}
      value={draft ?? value}
      onInput={withValue(setDraft)}
      onChange={({ currentTarget }) => {
        changeFilter({ [name]: currentTarget.value.trim() });
        setDraft(undefined);
      }}
    />
  );
}

export function Filters({ filter }: { filter: Filter }): VNode {
  const [showAll, setShowAll] = useState(false);
  const bar = useRef<HTMLDivElement>(null);
  useShortcuts('Audit', [{ keys: '/', label: 'Filter', run: () => bar.current?.querySelector('input')?.select() }]);
  return (
    <div ref={bar} class="row toolbar audit-filters" role="search">
      {NAMES.filter((name) => showAll || COMMON.includes(name) || filter[name]).map((name) => (
        <label key={name} class={`line audit-filter ${filter[name] ? 'is-set' : ''}`}>
          <span class="muted">{LABELS[name]}</span>
          {name === 'outcome' ? (
            <select value={filter.outcome ?? ''} onChange={withValue((outcome) => changeFilter({ outcome }))}>
              <option value="">any</option>
              {AUDIT_OUTCOMES.map((outcome) => (
                <option key={outcome}>{outcome}</option>
              ))}
            </select>
          ) : (
            <TextFilter name={name} value={filter[name] ?? ''} />
          )}
        </label>
      ))}
      <Button kind="ghost" icon={ListFilter} onClick={() => setShowAll(!showAll)}>
        {showAll ? 'Fewer' : 'More'}
      </Button>
      {Object.keys(filter).length > 0 && (
        <Button kind="ghost" onClick={clearFilter}>
          Clear
        </Button>
      )}
    </div>
  );
}
