import { Pencil, Plus, RotateCcw, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { BUILT_IN_PROFILES, describeProfile, EMBEDDED, type Profile } from '../../main/protocol/profiles.ts';
import { call } from '../services/client.ts';
import { ask } from '../widgets/dialogs.tsx';
import { attempt } from '../widgets/notices.tsx';
import { Tool } from '../widgets/Tool.tsx';
import { editProfile } from './ProfileDialog.tsx';
import { PROFILES_SECTION_ID } from './ProfilePicker.tsx';
import { refreshProfiles, useProfiles } from './store.ts';

async function remove(name: string, verb: 'Delete' | 'Reset'): Promise<void> {
  const detail = 'Its settings are lost. Its runs stay in History, and its jobs go on.';
  if ((await ask(`${verb} the profile ${name}?`, detail, [verb, 'Cancel'])) !== verb) return;
  await call('deleteProfile', { name });
  await refreshProfiles();
}

function Row({ profile }: { profile: Profile }): ReactNode {
  const { name } = profile;
  const builtIn = BUILT_IN_PROFILES.find((other) => other.name === name);
  const verb = builtIn ? 'Reset' : 'Delete';
  return (
    <li className="setting">
      <span>{name}</span>
      <small className="muted">{describeProfile(profile)}</small>
      <span>
        {name !== EMBEDDED && (
          <>
            <Tool label={`Edit ${name}`} icon={Pencil} onClick={() => attempt(editProfile(profile))} />
            <Tool
              label={`${verb} ${name}`}
              icon={builtIn ? RotateCcw : Trash2}
              disabled={JSON.stringify(builtIn) === JSON.stringify(profile)}
              onClick={() => attempt(remove(name, verb))}
            />
          </>
        )}
      </span>
    </li>
  );
}

export function ProfileSettings(): ReactNode {
  const { profiles } = useProfiles();
  return (
    <section id={PROFILES_SECTION_ID}>
      <h3>
        Run profiles
        <Tool label="New Profile" icon={Plus} onClick={() => attempt(editProfile())}>
          New Profile
        </Tool>
      </h3>
      <ul className="settings" aria-label="Run profiles">
        {profiles.map((profile) => (
          <Row key={profile.name} profile={profile} />
        ))}
      </ul>
    </section>
  );
}
