import { dialog, type BrowserWindow } from 'electron';
import { join } from 'node:path';
import type { Input } from '../protocol/calls.ts';

/** There are no filters by extension, as scripts go by `in.*`, `*.lmp`, `*.in` and any other name. */
export async function pickPath(
  window: BrowserWindow,
  { kind, near, name }: Input<'pick'>,
): Promise<string | undefined> {
  if (kind === 'save') {
    const { canceled, filePath } = await dialog.showSaveDialog(window, { defaultPath: join(near ?? '', name ?? '') });
    return canceled ? undefined : filePath;
  }
  const { filePaths } = await dialog.showOpenDialog(window, {
    defaultPath: near,
    properties: [kind === 'file' ? 'openFile' : 'openDirectory'],
  });
  return filePaths.at(0);
}
