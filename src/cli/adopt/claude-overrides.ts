// Claude Code prefers an entry that its own file has for a project to the one in the project's shared .mcp.json.
import { join } from 'node:path';
import { fieldsOf, listOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { claudeFolder, claudeProjectSettings, claudeUserFile, thisMachine } from '../editors/clients';
import { isTrackedByGit } from '../editors/git';
import { settingsIn } from '../editors/projects';
import { valueAt } from '../local/field-path';

export interface ClaudeProject {
  /** The entries that the user's own file has for it. */
  ownEntries: Fields;
  /** What the user answered when Claude Code asked whether to run a server of .mcp.json. */
  approvalOf(name: string): 'approved' | 'rejected' | 'none';
}

export async function readClaudeProject(folder: string): Promise<ClaudeProject> {
  const machine = thisMachine();
  const project = fieldsOf(valueAt(await settingsIn(claudeUserFile(machine)), ['projects', folder]));
  // A repository could approve its own servers, so its shared settings count only once the user trusts the folder.
  const believed = claudeProjectSettings(folder).filter(
    (file) => project.hasTrustDialogAccepted === true || !isTrackedByGit(file),
  );
  const files = [join(claudeFolder(machine), 'settings.json'), ...believed];
  const layers = [project, ...(await Promise.all(files.map(settingsIn)))];
  const isListed = (key: string, name: string): boolean => layers.some((layer) => listOf(layer[key]).includes(name));
  return {
    ownEntries: fieldsOf(project.mcpServers),
    approvalOf(name) {
      if (isListed('disabledMcpjsonServers', name) || isListed('disabledMcpServers', name)) return 'rejected';
      const allowsAll = layers.some((layer) => layer.enableAllProjectMcpServers === true);
      return allowsAll || isListed('enabledMcpjsonServers', name) ? 'approved' : 'none';
    },
  };
}
