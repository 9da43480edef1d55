/** What the user can do to a run. */
import type { Place } from '../../language/source.ts';
import type { Run } from '../../main/protocol/runs.ts';
import type { Steering } from '../../main/protocol/steering.ts';
import { counted } from '../../main/protocol/wording.ts';
import { compareSweep } from '../compare/store.ts';
import { activeDocument, type Document, holds, openText, useDocuments } from '../editor/documents.ts';
import { keepDrafts } from '../editor/drafts.ts';
import { errorsIn } from '../editor/language/diagnostics.ts';
import { locate, reveal } from '../editor/places.ts';
import { openFile, save } from '../editor/storage.ts';
import { profileFor } from '../profiles/offer.tsx';
import { chosenProfile } from '../profiles/store.ts';
import { call } from '../services/client.ts';
import { usePreferences } from '../settings/store.ts';
import { useOverrides } from '../sweeps/store.ts';
import { ask } from '../widgets/dialogs.tsx';
import { standingOrders, steer } from './steering.ts';
import { attendedRun, liveRun, showRun, useRuns } from './store.ts';

let starting = false;

/** What the settings ask for before a run. Resolves to whether it is to go ahead. */
async function prepare(document: Document): Promise<boolean> {
  const { saveBeforeRun, askBeforeFaultyRun } = usePreferences.getState();
  const errors = askBeforeFaultyRun ? errorsIn(document) : [];
  if (errors.length > 0) {
    const title = `${document.name} has ${counted(errors.length, 'error')}`;
    if ((await ask(title, errors[0], ['Run Anyway', 'Cancel'])) !== 'Run Anyway') return false;
  }
  return !saveBeforeRun || !document.modified || document.path === undefined || save(document);
}

export const runActiveDocument = (...orders: Steering[]): Promise<void> => startRun(orders, false);
export const dryRunActiveDocument = (): Promise<void> => startRun([], true);

async function startRun(orders: readonly Steering[], dry: boolean): Promise<void> {
  const document = activeDocument();
  if (!document || starting) return;
  starting = true;
  try {
    keepDrafts();
    if (!dry && !(await prepare(document))) return;
    const { name, path, view } = document;
    const script = { name, path, text: view.state.doc.toString() };
    const profile = dry || orders.length > 0 ? chosenProfile() : await profileFor(script);
    if (profile === undefined) return;
    const steering = [...standingOrders(), ...orders];
    const overrides = useOverrides.getState()[document.id];
    const run = await call('startRun', { ...script, profile, steering, dry, overrides });
    showRun(run.id);
    if (run.sweep) await compareSweep(run);
  } finally {
    starting = false;
  }
}

/** Moves the paused run on or, if there is none, starts one that goes just so far. */
export function advance(order: Steering): Promise<void> {
  return liveRun() ? steer(order) : runActiveDocument(order);
}

/** With the rest of its sweep. The newest go first, so that none starts as the one before it ends. */
export async function stopLiveRun(): Promise<void> {
  const run = attendedRun();
  const isOfSweep = ({ sweep, activity }: Run): boolean => Boolean(activity && sweep && sweep.id === run?.sweep?.id);
  const going = useRuns.getState().runs.filter((other) => other === run || isOfSweep(other));
  await Promise.all(going.map(({ id }) => call('stopRun', { id })));
}

/** Opens the text as it was when it ran, beside the file as it is now. */
export async function openScriptOf({ id, name }: Run): Promise<void> {
  const copy = `${name} (run ${id})`;
  const text = await call('readScript', { id });
  openText(copy, text);
}

/** Shows a line of a run's script or of a file that it included. If the script has changed since, shows its old text. */
export async function goToPlace(run: Run, place: Place): Promise<void> {
  const inScript = place.path === run.path && (place.path !== undefined || place.file === run.name);
  if (place.path !== undefined) {
    await openFile(place.path).catch((error: unknown) => {
      if (!inScript) throw error;
    });
  }
  let document = useDocuments.getState().documents.find((candidate) => holds(candidate, place));
  if (inScript && !(document && locate(document.view.state.doc, place))) {
    await openScriptOf(run);
    document = activeDocument();
  }
  if (document) reveal(document, place);
}
