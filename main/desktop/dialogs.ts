import { BrowserWindow, dialog, type MessageBoxOptions } from 'electron';
import { join } from 'node:path';
import type { Input } from '../protocol/calls.ts';

/** There are no filters by extension, as scripts go by `in.*`, `*.lmp`, `*.in` and any other name. */
export async function pickPath(
  window: BrowserWindow,
  { kind, near, name }: Input<'pick'>,
): Promise<string | undefined> {
  if (kind === 'save') {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath: join(near ?? '', name ?? ''),
      // The window counts on the dialog to ask before a file is replaced, which on Linux it does only if told.
      properties: ['showOverwriteConfirmation', 'createDirectory'],
    });
    return canceled ? undefined : filePath;
  }
  const { filePaths } = await dialog.showOpenDialog(window, {
    defaultPath: near,
    properties: [kind === 'file' ? 'openFile' : 'openDirectory'],
  });
  return filePaths.at(0);
}

/** The services go on recording while it is shown. On macOS that holds only for a box that belongs to a window. */
export function showError(message: string, detail: string): void {
  const window = BrowserWindow.getAllWindows().at(0);
  const options = { type: 'error', message, detail } as const;
  void (window ? dialog.showMessageBox(window, options) : dialog.showMessageBox(options));
}

function question(message: string, detail: string, drastic: string, safe = 'Cancel'): MessageBoxOptions {
  return { type: 'warning', message, detail, buttons: [safe, drastic], defaultId: 0, cancelId: 0 };
}

/** As `confirm`, but the services go on recording while it is shown. */
export async function confirmLater(
  window: BrowserWindow,
  message: string,
  detail: string,
  drastic: string,
): Promise<boolean> {
  return (await dialog.showMessageBox(window, question(message, detail, drastic))).response === 1;
}

/** Whether the user chose the drastic way. */
export function confirm(
  window: BrowserWindow,
  message: string,
  detail: string,
  drastic: string,
  safe?: string,
): boolean {
  return dialog.showMessageBoxSync(window, question(message, detail, drastic, safe)) === 1;
}
