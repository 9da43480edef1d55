import type { ActionId } from '../../main/protocol/actions.ts';
import { EMBEDDED } from '../../main/protocol/profiles.ts';
import { attendedRun, liveRun, shownRun } from '../runs/store.ts';
import { chosenProfile } from './store.ts';

/** Each action that needs our own engine, with the profile that it would meet now. */
const steered = (): string => liveRun()?.backend ?? chosenProfile();
const shown = (): string | undefined => shownRun()?.backend;
const PROFILE_OF: Readonly<Partial<Record<ActionId, () => string | undefined>>> = {
  dryRun: chosenProfile,
  pause: () => liveRun()?.backend ?? attendedRun()?.backend ?? chosenProfile(),
  step: steered,
  nextCommand: steered,
  runToHere: steered,
  extendRun: shown,
  writeRestart: shown,
};

export const showsLammps = (state: Parameters<typeof shownRun>[0]): boolean =>
  (shownRun(state)?.backend ?? EMBEDDED) !== EMBEDDED;

/** Why an action is disabled, if the reason is the run profile. */
export function obstacleTo(action: ActionId): string | undefined {
  const profile = PROFILE_OF[action]?.() ?? EMBEDDED;
  return profile === EMBEDDED ? undefined : `Only the embedded engine can do this, not the profile ${profile}.`;
}
