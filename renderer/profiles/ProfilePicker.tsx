import './profiles.css';
import { ChevronRight, Cpu, Laptop, Server, Zap } from 'lucide-react';
import type { ReactNode } from 'react';
import { describeProfile } from '../../main/protocol/profiles.ts';
import { showPage } from '../editor/documents.ts';
import { usePreferences } from '../settings/store.ts';
import { moveBetweenRows } from '../widgets/arrow-keys.ts';
import { Dialog } from '../widgets/Dialog.tsx';
import { showDialog } from '../widgets/dialogs.tsx';
import { attempt } from '../widgets/notices.tsx';
import { Select } from '../widgets/Select.tsx';
import { chooseProfile, chosenProfile, useProfiles } from './store.ts';

export const PROFILES_SECTION_ID = 'run-profiles';

export function showProfiles(): void {
  showPage('settings');
  requestAnimationFrame(() => document.getElementById(PROFILES_SECTION_ID)?.scrollIntoView());
}

export function ProfilePicker(): ReactNode {
  const { profiles } = useProfiles();
  const chosen = usePreferences(({ profile }) => profile);
  const profile = profiles.find(({ name }) => name === chosen);
  return (
    <Select
      className="field profile-picker"
      label="Run profile"
      title={profile && `Run uses: ${describeProfile(profile)}`}
      value={chosen}
      options={[...profiles.map(({ name }) => [name, name] as const), [undefined, 'Edit Profiles…']]}
      onChange={(name) => (name === undefined ? showProfiles() : attempt(chooseProfile(name)))}
    />
  );
}

const ICONS = { embedded: Zap, lammps: Laptop, mpi: Cpu, slurm: Server };

interface ProfileListProps {
  readonly names: readonly string[];
  /** Stands before each name. */
  readonly verb?: string;
  readonly focused?: string;
  choose(name: string): void;
}

export function ProfileList(props: ProfileListProps): ReactNode {
  const profiles = useProfiles().profiles.filter(({ name }) => props.names.includes(name));
  return (
    <ul aria-label="Profiles" className="profile-choices" onKeyDown={moveBetweenRows}>
      {profiles.map((profile) => {
        const { name, kind } = profile;
        const Icon = ICONS[kind];
        return (
          <li key={name}>
            <button
              type="button"
              className="row"
              data-autofocus={name === props.focused}
              onClick={() => props.choose(name)}
            >
              <Icon />
              <span className="unbroken">
                {props.verb} {name}
              </span>
              <small className="muted clipped spacer">{describeProfile(profile)}</small>
              <ChevronRight />
            </button>
          </li>
        );
      })}
    </ul>
  );
}

export async function askForProfile(): Promise<void> {
  const names = useProfiles.getState().profiles.map(({ name }) => name);
  const name = await showDialog<string>((done) => (
    <Dialog title="Choose the run profile" onDismiss={done}>
      <ProfileList names={names} focused={chosenProfile()} choose={done} />
    </Dialog>
  ));
  if (name !== undefined) await chooseProfile(name);
}
