import { useId, useState, type ReactNode } from 'react';
import { messageOf } from '../../main/protocol/failure.ts';
import { describeBuild, type Profile } from '../../main/protocol/profiles.ts';
import { call } from '../services/client.ts';
import { Button, Submit } from '../widgets/Button.tsx';
import { Dialog } from '../widgets/Dialog.tsx';
import { showDialog } from '../widgets/dialogs.tsx';
import { Select } from '../widgets/Select.tsx';
import { fieldsOf, profileOf, textsOf, type Field, type Texts } from './fields.ts';
import { chooseProfile, chosenProfile, refreshProfiles } from './store.ts';

const KINDS = { lammps: 'LAMMPS on this machine', mpi: 'LAMMPS under MPI on this machine', slurm: 'A Slurm cluster' };
const NAME: Field = { key: 'name', label: 'Name', placeholder: '', columns: 3 };

function Entry(props: { field: Field; text?: string; fault?: string; change(text: string): void }): ReactNode {
  const { field, text = '', fault } = props;
  const id = useId();
  const Input = field.key === 'environment' ? 'textarea' : 'input';
  return (
    <div style={{ gridColumn: `span ${field.columns}` }}>
      <label htmlFor={id}>{field.label}</label>
      <Input
        id={id}
        className="field"
        value={text}
        placeholder={field.placeholder}
        spellCheck={false}
        data-autofocus={field === NAME}
        aria-invalid={fault !== undefined}
        aria-describedby={fault && `${id}-fault`}
        onChange={({ target }) => props.change(target.value)}
      />
      {fault && (
        <small id={`${id}-fault`} className="error">
          {fault}
        </small>
      )}
    </div>
  );
}

function ProfileDialog({ original, done }: { original?: Profile; done(saved?: Profile): void }): ReactNode {
  const [texts, setTexts] = useState<Texts>(original ? textsOf(original) : { kind: 'slurm' });
  const [wasTried, setTried] = useState(false);
  const [verdict, setVerdict] = useState<{ text: string; state: 'muted' | 'error' | 'busy' }>();
  const kindId = useId();
  const { profile, faults } = profileOf(texts);
  const change = (key: Field['key'], text: string): void => setTexts({ ...texts, [key]: text });
  const withProfile = (work: (profile: Profile) => Promise<void>) => (): void => {
    setTried(true);
    if (profile) work(profile).catch((error: unknown) => setVerdict({ text: messageOf(error), state: 'error' }));
  };
  const check = withProfile(async (profile) => {
    setVerdict({ text: 'Asking LAMMPS what it has…', state: 'busy' });
    setVerdict({ text: describeBuild(await call('checkProfile', { profile })), state: 'muted' });
  });
  const save = withProfile(async (profile) => {
    await call('saveProfile', { profile, replaces: original?.name });
    done(profile);
  });
  const entry = (field: Field): ReactNode => (
    <Entry
      key={field.key}
      field={field}
      text={texts[field.key]}
      fault={wasTried ? faults[field.key] : undefined}
      change={(text) => change(field.key, text)}
    />
  );
  const buttons = (
    <>
      <Button disabled={verdict?.state === 'busy'} onClick={check}>
        Check
      </Button>
      <span className="spacer" />
      <Button onClick={() => done()}>Cancel</Button>
      <Submit>Save</Submit>
    </>
  );
  return (
    <Dialog
      title={original ? `Profile ${original.name}` : 'New profile'}
      className="profile-form"
      buttons={buttons}
      onSubmit={save}
      onDismiss={() => done()}
    >
      <div className="profile-fields">
        {entry(NAME)}
        <div style={{ gridColumn: 'span 3' }}>
          <label htmlFor={kindId}>Runs on</label>
          <Select
            id={kindId}
            value={texts.kind}
            options={Object.entries(KINDS)}
            onChange={(kind = '') => change('kind', kind)}
          />
        </div>
        {fieldsOf(texts.kind).map(entry)}
      </div>
      <p role="status" className={verdict?.state === 'error' ? 'error' : 'muted'}>
        {verdict?.text ?? 'Check starts LAMMPS with -h, which tells the editor its styles.'}
      </p>
    </Dialog>
  );
}

/** Without `original`, it makes a new one. */
export async function editProfile(original?: Profile): Promise<void> {
  const saved = await showDialog<Profile>((done) => <ProfileDialog original={original} done={done} />);
  const wasChosen = original?.name === chosenProfile();
  await refreshProfiles();
  if (saved && wasChosen) await chooseProfile(saved.name);
}
