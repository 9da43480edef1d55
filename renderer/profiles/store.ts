/** The run profiles, the one that Run uses, and what its LAMMPS has. */
import { create } from 'zustand';
import type { Target } from '../../language/service/vocabulary.ts';
import { BUILT_IN_PROFILES, EMBEDDED, type Profile } from '../../main/protocol/profiles.ts';
import { call } from '../services/client.ts';
import { setPreferences, usePreferences } from '../settings/store.ts';
import { attempt, notify } from '../widgets/notices.tsx';

interface ProfilesState {
  readonly profiles: readonly Profile[];
  /** Of the chosen profile, if that is a LAMMPS whose styles are known. */
  readonly target?: Target;
}

export const useProfiles = create<ProfilesState>(() => ({ profiles: BUILT_IN_PROFILES }));

export const chosenProfile = (): string => usePreferences.getState().profile;
export const chooseProfile = (profile: string): Promise<void> => setPreferences({ profile });

async function refreshTarget(): Promise<void> {
  const name = chosenProfile();
  const exists = useProfiles.getState().profiles.some((profile) => profile.name === name);
  const build = exists && name !== EMBEDDED ? await call('knownBuild', { name }) : null;
  if (name === chosenProfile()) useProfiles.setState({ target: build ? { name, styles: build.styles } : undefined });
}

export async function refreshProfiles(): Promise<void> {
  const { profiles, faults } = await call('listProfiles', {});
  useProfiles.setState({ profiles });
  for (const fault of faults) notify(fault, true);
  if (!profiles.some(({ name }) => name === chosenProfile())) await chooseProfile(EMBEDDED);
  await refreshTarget();
}

/** Call it once the preferences have been read. */
export function watchProfiles(): void {
  usePreferences.subscribe(({ profile }, before) => profile === before.profile || attempt(refreshTarget()));
  attempt(refreshProfiles());
}
