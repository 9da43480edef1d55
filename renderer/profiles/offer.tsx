import { describeLack, EMBEDDED } from '../../main/protocol/profiles.ts';
import type { Input } from '../../main/protocol/calls.ts';
import { call } from '../services/client.ts';
import { Button } from '../widgets/Button.tsx';
import { Dialog } from '../widgets/Dialog.tsx';
import { showDialog } from '../widgets/dialogs.tsx';
import { ProfileList } from './ProfilePicker.tsx';
import { chooseProfile, chosenProfile, refreshProfiles } from './store.ts';

/** The profile to run a script on, or undefined if the user has thought better of it. */
export async function profileFor(script: Input<'offerProfiles'>): Promise<string | undefined> {
  if (chosenProfile() !== EMBEDDED) return chosenProfile();
  const offer = await call('offerProfiles', script);
  if (offer.features.length === 0) return EMBEDDED;
  await refreshProfiles();
  const { able, unchecked, advice } = offer;
  const name = await showDialog<string>((done) => (
    <Dialog
      title={`${script.name} needs LAMMPS itself`}
      onDismiss={done}
      buttons={
        <>
          <Button onClick={() => done(EMBEDDED)}>Try the Engine Anyway</Button>
          <Button data-autofocus={able.length === 0} onClick={() => done()}>
            Cancel
          </Button>
        </>
      }
    >
      <p className="muted">
        {describeLack('It', offer)} {advice ?? 'These profiles have all that it needs:'}
      </p>
      {able.length > 0 && <ProfileList verb="Run on" names={able} focused={able[0]} choose={done} />}
      {unchecked.length > 0 && <p className="muted">The styles of these have not been checked:</p>}
      {unchecked.length > 0 && <ProfileList verb="Run on" names={unchecked} choose={done} />}
    </Dialog>
  ));
  if (name !== undefined) await chooseProfile(name);
  return name;
}
