/** Serves the calls about files, drafts and settings. */
import type { Handlers, Input } from '../protocol/calls.ts';
import { editableText, listFolder } from './files.ts';
import type { Settings } from './settings.ts';
import { typedPath, type Workspace } from './workspace.ts';

export type FileDialog = (request: Input<'pick'>) => Promise<string | undefined>;

type Choosing = 'pick' | 'browse' | 'picked' | 'noteRecent' | 'openRecent' | 'forgetRecent';
type Editing = 'listFolder' | 'readFile' | 'saveFile' | 'decodeFile' | 'keepDraft' | 'dropDraft';

export function workspaceHandlers(
  workspace: Workspace,
  settings: Settings,
  pick?: FileDialog,
): Pick<Handlers, Choosing | Editing | 'setPreferences'> {
  const chosenInWindow = (path: string): string => {
    if (pick) throw new Error("Here, files are opened through the system's dialog.");
    return typedPath(path);
  };
  return {
    setPreferences: (change) => settings.setPreferences(change),
    pick: async (request) => {
      if (!pick) throw new Error('This host has no file dialog.');
      const path = await pick(request);
      return path === undefined ? null : workspace.open(path, request.kind);
    },
    browse: ({ path }) => listFolder(chosenInWindow(path ?? '.')),
    picked: ({ path, kind }) => workspace.open(chosenInWindow(path), kind),
    listFolder: ({ path }) => workspace.files.list(path),
    readFile: ({ path }) => workspace.files.read(path),
    saveFile: ({ path, text, replaces }) => workspace.files.save(path, text, replaces),
    noteRecent: ({ path }) => {
      if (workspace.permits(path)) settings.setRecent([path, ...settings.recent.map((entry) => entry.path)]);
      return settings.recent;
    },
    openRecent: ({ path }) => {
      if (settings.recent.some((entry) => entry.path === path)) return workspace.open(path);
      throw new Error(`${path} is no longer there, or is not among the recent files.`);
    },
    forgetRecent: () => settings.setRecent([]),
    decodeFile: ({ name, bytes }) => editableText(name, bytes),
    keepDraft: (draft) => workspace.keepDraft(draft),
    dropDraft: ({ id }) => workspace.dropDraft(id),
  };
}
