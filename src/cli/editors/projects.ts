// The project folders that the clients remember.
import { statSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fallbackOn } from '@mcpctl/shared/errors';
import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { appData, claudeUserFile, clientOf, EDITOR_FOLDERS, geminiFolder, thisMachine, type Machine } from './clients';
import { readSettings } from './documents';
import { filesAt } from './file-patterns';

/** A client's settings, for a caller that only looks something up there. A file that does not parse says nothing. */
export const settingsIn = (file: string): Promise<Fields> =>
  readSettings(file).catch(fallbackOn(['invalid', 'too_large'], {}));

export function isFolder(path: string): boolean {
  try {
    return isAbsolute(path) && statSync(path).isDirectory();
  } catch {
    // It is gone, on a drive that is not mounted, or closed to this user.
    return false;
  }
}

async function editorWorkspaces(machine: Machine): Promise<string[]> {
  const folders: string[] = [];
  for (const editor of EDITOR_FOLDERS) {
    for (const file of filesAt(join(appData(machine), editor, 'User/workspaceStorage/*/workspace.json'))) {
      const { folder } = await settingsIn(file);
      if (typeof folder === 'string' && /^file:\/\/\/(?!.*%2f)/i.test(folder)) folders.push(fileURLToPath(folder));
    }
  }
  return folders;
}

/** The current folder, and those that Claude Code, Codex, Gemini CLI, and VS Code and its kin have worked in. */
export async function knownProjects(): Promise<string[]> {
  const machine = thisMachine();
  const claude = await settingsIn(claudeUserFile(machine));
  const codex = await settingsIn(clientOf('codex').userFiles(machine)[0]!);
  const gemini = await settingsIn(join(geminiFolder(machine), 'projects.json'));
  const geminiTrust = await settingsIn(join(geminiFolder(machine), 'trustedFolders.json'));
  const codexProjects = fieldsOf(codex.projects);
  const isDistrusted = (folder: string): boolean =>
    fieldsOf(codexProjects[folder]).trust_level === 'untrusted' || geminiTrust[folder] === 'DO_NOT_TRUST';
  const remembered = [
    ...[claude.projects, codexProjects, gemini.projects, geminiTrust].flatMap((each) => Object.keys(fieldsOf(each))),
    ...(await editorWorkspaces(machine)),
  ];
  return [...new Set([machine.cwd, ...remembered.filter((folder) => !isDistrusted(folder))])].filter(isFolder);
}
