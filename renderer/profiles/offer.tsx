import { describeLack, EMBEDDED } from '../../main/protocol/profiles.ts';
import type { Input } from '../../main/protocol/calls.ts';
import { call } from '../services/client.ts';
import { showDialog } from '../widgets/dialogs.tsx';
import { Button } from '../widgets/Form.tsx';
import { Modal } from '../widgets/Modal.tsx';
import { ProfileList } from './ProfilePicker.tsx';
import { chooseProfile, chosenProfile, refreshProfiles } from './store.ts';

/** The profile to run a script on, or undefined if the user has thought better of it. */
export async function profileFor(script: Input<'offerProfiles'>): Promise<string | undefined> {
  if (chosenProfile() !== EMBEDDED) return chosenProfile();
  const offer = await call('offerProfiles', script);
  if (offer.features.length === 0) return EMBEDDED;
  await refreshProfiles();
  const { able, unchecked, advice } = offer;
  const title = `${script.name} needs LAMMPS itself`;
  const name = await showDialog<string>((done) => (
    <Modal label={title} onDismiss={done}>
      <div className="sheet">
        <h2>{title}</h2>
        <p className="muted">
          {describeLack('It', offer)} {advice ?? 'These profiles have all that it needs:'}
        </p>
        {able.length > 0 && <ProfileList verb="Run on" names={able} focused={able[0]} choose={done} />}
        {unchecked.length > 0 && <p className="muted">The styles of these have not been checked:</p>}
        {unchecked.length > 0 && <ProfileList verb="Run on" names={unchecked} choose={done} />}
        <footer>
          <Button onClick={() => done(EMBEDDED)}>Try the Engine Anyway</Button>
          <button className="button" data-autofocus={able.length === 0} onClick={() => done()}>
            Cancel
          </button>
        </footer>
      </div>
    </Modal>
  ));
  if (name !== undefined) await chooseProfile(name);
  return name;
}
