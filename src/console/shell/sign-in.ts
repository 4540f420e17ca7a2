import { signal } from '@preact/signals';
import type { ConsoleSession } from '@mcpctl/shared/console-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { request, SESSION_PATH } from '../api/request';
import { session, SESSION_KEY } from '../api/session';
import { navigate } from '../navigation/router';

export const signingIn = signal(true);
/** Why the link or the stored session was refused. */
export const signInError = signal<McpctlError>();

function takeCode(): string | undefined {
  const code = /^#code=([^&]*)/.exec(location.hash)?.[1];
  if (code !== undefined) navigate('#/overview', { replace: true });
  return code;
}

async function signIn(code?: string): Promise<void> {
  const token = localStorage.getItem(SESSION_KEY);
  // A used link does no harm in a browser that is signed in already.
  const ways = [
    ...(code === undefined ? [] : [() => request<ConsoleSession>('/console/session', { body: { code }, token: '' })]),
    ...(token ? [async () => ({ ...(await request<ConsoleSession>(SESSION_PATH, { token })), token })] : []),
  ];
  let firstError: McpctlError | undefined;
  for (const way of ways) {
    try {
      session.value = await way();
      localStorage.setItem(SESSION_KEY, session.value.token);
      firstError = undefined;
      break;
    } catch (error) {
      firstError ??= McpctlError.from(error);
    }
  }
  signInError.value = firstError;
  signingIn.value = false;
}

/** Signs in with the link's code or the stored session, and again when a new link is opened here or in another tab. */
export function startSession(): void {
  void signIn(takeCode());
  addEventListener('hashchange', () => {
    const code = takeCode();
    if (code !== undefined) void signIn(code);
  });
  addEventListener('storage', ({ key }) => {
    if (key === SESSION_KEY && !session.value) void signIn();
  });
}
