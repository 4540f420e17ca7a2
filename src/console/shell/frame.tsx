import { Compass, Keyboard, Monitor, Moon, Sun } from 'lucide-preact';
import { Fragment, type ComponentChildren, type VNode } from 'preact';
import { useEffect, useErrorBoundary, useState } from 'preact/hooks';
import type { Identity } from '@mcpctl/shared/api';
import { McpctlError } from '@mcpctl/shared/errors';
import { useLoad } from '../api/hooks';
import { session } from '../api/session';
import { WatchApprovals } from '../approvals/pending';
import { WatchDefinitions } from '../definitions/withheld';
import { reloadCalls } from '../live/store';
import { address, href, navigate } from '../navigation/router';
import { PauseBanner } from '../pause/pause-controls';
import { Button } from '../ui/controls';
import { useShortcuts } from '../ui/shortcuts';
import { Empty, ErrorNote, Failure } from '../ui/states';
import { nextTheme, theme } from '../ui/theme';
import { Toasts } from '../ui/toast';
import { ShortcutSheet } from './shortcut-sheet';
import { VIEWS, type View } from './views';

const THEME_ICONS = { system: Monitor, light: Sun, dark: Moon };
const IDENTITY_MS = 15_000;

function Navigation({ current }: { current?: View }): VNode {
  const waiting = VIEWS.reduce((sum, { count }) => sum + (count?.value ?? 0), 0);
  useEffect(() => {
    document.title = `${waiting ? `(${waiting}) ` : ''}${current?.title ?? 'Console'} · mcpctl`;
  }, [waiting, current]);
  return (
    <nav aria-label="Views">
      {VIEWS.map((view) => (
        <a key={view.name} class="tab" href={href([view.name])} aria-current={view === current ? 'page' : undefined}>
          <view.icon size={16} aria-hidden />
          <span class="nav-title">{view.title}</span>
          {!!view.count?.value && <span class="nav-count">{view.count.value}</span>}
        </a>
      ))}
    </nav>
  );
}

/** A fault in one view leaves the others, and whatever the page holds, in working order. */
function Boundary({ children }: { children: ComponentChildren }): VNode {
  const [error, reset] = useErrorBoundary(reportError);
  return error ? <Failure error={McpctlError.from(error)} retry={reset} /> : <>{children}</>;
}

export function Frame(): VNode {
  const [name = VIEWS[0]!.name] = address.value.segments;
  const view = VIEWS.find((each) => each.name === name);
  const [sheetOpen, setSheetOpen] = useState(false);
  const whoami = useLoad<Identity>('/api/v1/auth/whoami', { everyMs: IDENTITY_MS });
  const isLoggedOut = whoami.error?.code === 'unauthenticated';
  // mcplocal forgets the calls of a login that has ended, and an open stream does not say so.
  useEffect(() => {
    if (isLoggedOut) reloadCalls();
  }, [isLoggedOut]);
  useShortcuts('Everywhere', [
    ...VIEWS.map(({ name, title, key }) => ({
      keys: `g ${key}`,
      label: `Go to ${title}`,
      run: () => navigate(href([name])),
    })),
    { keys: 'T', label: 'Switch the theme', run: nextTheme },
    { keys: '?', label: 'Show the shortcuts', run: () => setSheetOpen(true) },
  ]);
  return (
    <div class="frame">
      <aside class="sidebar">
        <div class="line brand">
          <img src="icon.svg" alt="" width="22" height="22" />
          mcpctl <span class="muted small">{session.value?.version}</span>
        </div>
        <Navigation current={view} />
        <div class="line sidebar-foot">
          <div class="who grow" title={session.value?.mcpdUrl}>
            <div class="truncate">{whoami.value?.user}</div>
            <div class="truncate muted small">{session.value?.mcpdUrl.replace(/^https?:\/\//, '')}</div>
          </div>
          <Button kind="ghost" icon={THEME_ICONS[theme.value]} label={`Theme: ${theme.value}`} onClick={nextTheme} />
          <Button kind="ghost" icon={Keyboard} label="Keyboard shortcuts" onClick={() => setSheetOpen(true)} />
        </div>
      </aside>
      <main class="pane">
        <ErrorNote error={whoami.error} retry={whoami.reload} />
        <PauseBanner />
        <Boundary key={name}>
          {view ? (
            <view.component />
          ) : (
            <Empty icon={Compass} title="There is no such page">
              Choose a view in the navigation.
            </Empty>
          )}
        </Boundary>
      </main>
      {sheetOpen && <ShortcutSheet onClose={() => setSheetOpen(false)} />}
      <Toasts />
      {/* Another login has other rights, so what was refused is asked again. */}
      <Fragment key={whoami.value?.user}>
        <WatchApprovals />
        <WatchDefinitions />
      </Fragment>
    </div>
  );
}
