import { chmodSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { ApplyReply } from '@mcpctl/shared/api';
import type { Endpoint } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import { MAX_MANIFEST_BYTES } from '@mcpctl/shared/limits';
import { writeFileAtomic } from '@mcpctl/shared/local/files';
import type { Home } from '@mcpctl/shared/local/home';
import type { Resource } from '@mcpctl/shared/resources/types';
import { safeJson } from '@mcpctl/shared/terminal';
import { connect } from '../api/connect';
import { fetchResource } from '../api/requests';
import type { CommandSpec } from '../command';
import { runEditor } from '../editing/editor';
import { replace, storedKeys, writablePart } from '../editing/replace';
import { ask } from '../input/prompt';
import { readInput } from '../input/read';
import { throwLocated } from '../manifests/issues';
import { printChanges } from '../output/changes';
import { note, reportFailure, toYaml } from '../output/print';
import { parseTarget } from '../resources/one';

async function draftOf(live: Resource): Promise<string> {
  const manifest = writablePart(live);
  const { resourceVersion } = live.metadata;
  const remarks = ['Save and close to apply. An unchanged or empty file cancels.'];
  if (live.kind === 'Secret') {
    remarks.push('The values cannot be read. Add stringData with those to change, and null for a key to remove.');
    // In the file, so that an edit which is later sent with `apply` loses no key.
    manifest.keepKeys = storedKeys(live);
  }
  const body = await toYaml({ ...manifest, metadata: { ...(manifest.metadata as object), resourceVersion } });
  return remarks.map((line) => `# ${line}\n`).join('') + safeJson(body);
}

/** In a folder of its own, since editors put swap and backup files beside it, and under the home, which outlasts /tmp. */
function draftPath(home: Home, { kind, metadata }: Resource): string {
  const edits = join(home.root, 'edits');
  mkdirSync(edits, { recursive: true, mode: 0o700 });
  const name = `${kind.toLowerCase()}-${metadata.name}`.replace(/[^\w.@-]/g, '_');
  return join(mkdtempSync(join(edits, 'edit-')), `${name}.yaml`);
}

async function submit(api: Endpoint, live: Resource, path: string): Promise<ApplyReply | undefined> {
  const { parseManifests } = await import('../manifests/parse');
  const manifests = parseManifests(await readInput(path, MAX_MANIFEST_BYTES), path);
  if (manifests.length > 1) throw new McpctlError('invalid', `${path} holds more than one manifest`, 'Keep only one.');
  if (!manifests[0]) return undefined;
  return replace(api, live, manifests[0].data).catch(throwLocated(manifests));
}

async function wantsAnotherTry(failure: McpctlError): Promise<boolean> {
  if (failure.code !== 'invalid' || !process.stdin.isTTY) return false;
  reportFailure(failure);
  return /^(y|$)/i.test((await ask('Edit it again? [Y/n] ')).trim());
}

export const command: CommandSpec = {
  arguments: '<kind> [name]',
  completes: 'manifests',
  summary: 'Change a resource in your editor',
  details: 'The editor is $VISUAL, $EDITOR or vi. An edit that mcpd refuses is kept in a file, which the error names.',
  examples: ['mcpctl edit server slack', 'EDITOR=nano mcpctl edit project/support'],
  async run(context, args) {
    const { kind, name } = await parseTarget(args);
    const api = await connect(context);
    const live = await fetchResource(api, kind, name);
    const draft = await draftOf(live);
    const path = draftPath(context.home, live);
    const isEdited = (): boolean => existsSync(path) && !readFileSync(path).equals(Buffer.from(draft));
    const discard = (): void => rmSync(dirname(path), { recursive: true, force: true });
    try {
      writeFileAtomic(path, draft);
    } catch (error) {
      discard();
      throw error;
    }

    async function editUntilAccepted(): Promise<ApplyReply | undefined> {
      await runEditor(path);
      try {
        return isEdited() ? await submit(api, live, path) : undefined;
      } catch (error) {
        if (await wantsAnotherTry(McpctlError.from(error))) return editUntilAccepted();
        throw error;
      }
    }

    const reply = await editUntilAccepted().catch((error: unknown) => {
      const { code, message, hint, issues } = McpctlError.from(error);
      if (!isEdited()) {
        discard();
        throw error;
      }
      // Some editors save by replacing the file.
      chmodSync(path, 0o600);
      const kept = `Your edit is kept in ${path}. Compare it with "mcpctl diff -f", and send it with "mcpctl apply -f".`;
      throw new McpctlError(code, message, `${hint}\n${kept}`.trim(), issues);
    });
    discard();
    if (reply) await printChanges(context.format, reply);
    else note('Nothing was changed.');
  },
};
