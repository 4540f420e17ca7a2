import { Play } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Tool } from '@mcpctl/shared/mcp/types';
import { useShortcuts } from '../ui/shortcuts';
import { parseArguments } from '../ui/arguments';
import { Badge, Button, Keys, Segmented } from '../ui/controls';
import { visible, visibleJson } from '../ui/format';
import { JsonEditor } from '../ui/json-editor';
import { Card } from '../ui/layout';
import { ErrorNote } from '../ui/states';
import { FieldInput } from './field-input';
import { argumentsOf, entriesOf, formFieldsOf, type Entries } from './form-fields';
import { ToolReply } from './tool-reply';
import { useToolCall } from './use-tool-call';

const MODES = [
  [false, 'Form'],
  [true, 'JSON'],
] as const;

export function ToolForm({ server, project, tool }: { server: string; project?: string; tool: Tool }): VNode {
  const fields = useMemo(() => formFieldsOf(tool.inputSchema), [tool]);
  const [entries, setEntries] = useState<Entries>(new Map());
  /** Set while the arguments are edited as JSON. */
  const [raw, setRaw] = useState<{ text: string; problem?: string }>();
  const [problems, setProblems] = useState<Entries>(new Map());
  const call = useToolCall(server, project, tool.name);

  const switchMode = (toJson: boolean): void => {
    if (toJson === Boolean(raw)) return;
    if (!raw) {
      const read = argumentsOf(fields, entries);
      setProblems(read.problems);
      return read.problems.size > 0 ? undefined : setRaw({ text: visibleJson(read.args) });
    }
    const { value, problem } = parseArguments(raw.text);
    if (!value) return setRaw({ ...raw, problem });
    const found = entriesOf(fields, value);
    if ('unfit' in found)
      return setRaw({
        ...raw,
        problem: `The form cannot hold "${visible(found.unfit)}". Take it out, or stay with JSON.`,
      });
    setEntries(found);
    setRaw(undefined);
  };
  const submit = (): void => {
    if (raw) {
      const { value, problem } = parseArguments(raw.text);
      setRaw({ ...raw, problem });
      return value && call.run(value);
    }
    const read = argumentsOf(fields, entries);
    for (const name of read.missing) read.problems.set(name, 'This is required.');
    setProblems(read.problems);
    if (read.problems.size === 0) call.run(read.args);
  };
  const enter = (name: string, text: string): void => {
    setEntries((last) => new Map(last).set(name, text));
    setProblems((last) => new Map(last).set(name, ''));
  };
  useShortcuts('Server', [{ keys: 'Mod+Enter', label: 'Call the tool', run: submit }]);

  const actions = (
    <>
      {tool.annotations?.readOnlyHint === true && <Badge>marked read-only</Badge>}
      {tool.annotations?.destructiveHint === true && <Badge tone="warn">marked destructive</Badge>}
      <Segmented label="Arguments as" value={Boolean(raw)} options={MODES} onChange={switchMode} />
    </>
  );
  return (
    <div class="stack">
      <Card title={visible(tool.name)} actions={actions}>
        <form
          class="stack"
          onSubmit={(event) => {
            event.preventDefault();
            submit();
          }}
        >
          {tool.description && <p class="tool-description muted">{visible(String(tool.description))}</p>}
          {!raw && fields.length === 0 && (
            <p class="muted">Its schema lists no fields. To send arguments, choose JSON.</p>
          )}
          {raw ? (
            <JsonEditor label="Arguments" {...raw} onInput={(text) => setRaw({ text })} />
          ) : (
            fields.map((field) => (
              <FieldInput
                key={field.name}
                field={field}
                text={entries.get(field.name) ?? ''}
                problem={problems.get(field.name)}
                onInput={(text) => enter(field.name, text)}
              />
            ))
          )}
          <div class="row">
            <Button type="submit" kind="primary" icon={Play} busy={call.busy}>
              Call
            </Button>
            {call.busy ? (
              <Button onClick={call.cancel}>Cancel</Button>
            ) : (
              <span class="wide-only">
                <Keys keys="Mod+Enter" />
              </span>
            )}
            <span class="muted small grow" role="status">
              {call.busy ? visible(call.progress) : 'A real call, in your name. The result is not filtered.'}
            </span>
          </div>
          <ErrorNote error={call.error} />
        </form>
      </Card>
      {call.answer && <ToolReply {...call.answer} />}
    </div>
  );
}
