/** What the user can do to a past run. */
import type { Remarks } from '../../main/protocol/history.ts';
import type { Run } from '../../main/protocol/runs.ts';
import { fileStemOf } from '../../main/protocol/wording.ts';
import { compare, useCompare } from '../compare/store.ts';
import { findDocument } from '../editor/documents.ts';
import { openFile } from '../editor/storage.ts';
import { downloadExport } from '../files/exporting.ts';
import { openScriptOf } from '../runs/control.ts';
import { refreshRuns, showRun } from '../runs/store.ts';
import { call } from '../services/client.ts';
import { ask } from '../widgets/dialogs.tsx';
import { notify } from '../widgets/notices.tsx';

export function remark(id: number, remarks: Remarks): Promise<unknown> {
  return call('remarkOnRun', { id, remarks });
}

export async function deleteRun({ id, name, pinned }: Run): Promise<void> {
  const lost = 'Its script, output, thermo rows and cached images are removed from History for good.';
  const detail = `${pinned ? 'It is pinned. ' : ''}${lost} Files that it wrote stay.`;
  if ((await ask(`Delete run ${id} of ${name}?`, detail, ['Delete', 'Cancel'])) !== 'Delete') return;
  const { ids } = useCompare.getState();
  if (ids.includes(id)) compare(ids.filter((other) => other !== id));
  await call('deleteRun', { id });
  await refreshRuns();
}

/** Asks first if it would not read what it read then. */
export async function runAgain({ id }: Run): Promise<void> {
  const altered = (await call('readInputs', { id })).filter(({ now }) => now !== 'same');
  if (altered.length > 0) {
    const detail = altered
      .map(({ name, now }) => `${name} ${now === 'missing' ? 'is missing' : 'has changed'}.`)
      .join(' ');
    if ((await ask(`The input files are not those of run ${id}`, detail, ['Run Anyway', 'Cancel'])) !== 'Run Anyway')
      return;
  }
  showRun((await call('runAgain', { id })).id);
}

/** Puts the old text into the file's tab as an edit, which can be undone. Without such a file, it opens as a copy. */
export async function restoreScriptOf(run: Run): Promise<void> {
  const { id, name, path } = run;
  const insert = await call('readScript', { id });
  if (path !== undefined) await openFile(path).catch(() => undefined);
  const view = findDocument((document) => path !== undefined && document.path === path && !document.cut)?.view;
  if (!view) return openScriptOf(run);
  const { doc } = view.state;
  if (doc.toString() === insert) return notify(`${name} is as it was in run ${id}.`);
  view.dispatch({ changes: { from: 0, to: doc.length, insert }, userEvent: 'restore' });
}

export async function exportZip(run: Run): Promise<void> {
  await downloadExport(`${fileStemOf(run)}.zip`, await call('startZip', { id: run.id }));
}
