import './shell.css';
import type { VNode } from 'preact';
import { session } from '../api/session';
import { Command, Loading } from '../ui/states';
import { Frame } from './frame';
import { signInError, signingIn } from './sign-in';

function SignedOut(): VNode {
  const error = signInError.value;
  return (
    <main class="stack signed-out">
      <img src="icon.svg" alt="" width="40" height="40" />
      <h1>Open the console from your terminal</h1>
      <p class="muted">A link works once, for 5 minutes. A session ends after 12 hours, or when mcplocal stops.</p>
      <Command text="mcpctl console" />
      {error && (
        <p class="muted small" role="alert">
          {error.message}
        </p>
      )}
    </main>
  );
}

export function App(): VNode {
  if (session.value) return <Frame key={session.value.token} />;
  return signingIn.value ? <Loading /> : <SignedOut />;
}
