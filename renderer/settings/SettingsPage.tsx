import '../widgets/pages.css';
import { useId, type ReactNode } from 'react';
import { preferencesSchema } from '../../main/protocol/calls.ts';
import { ProfileSettings } from '../profiles/ProfileSettings.tsx';
import { applyTheme, chooseTheme } from '../shell/theme.ts';
import { Button } from '../widgets/Button.tsx';
import { attempt } from '../widgets/notices.tsx';
import { Select } from '../widgets/Select.tsx';
import { DEFAULT_SETTINGS, setPreferences, type Settings, usePreferences } from './store.ts';

type Row = readonly [key: keyof Settings, label: string, explanation: string];

const SECTIONS: Readonly<Record<string, readonly Row[]>> = {
  Appearance: [
    ['theme', 'Theme', 'Light, dark, or as the system has it.'],
    ['fontSize', 'Font size', 'Of the editor, in pixels.'],
    ['wrapLines', 'Wrap long lines', 'On the screen only; the file stays as it is.'],
  ],
  'While typing': [
    ['completeWhileTyping', 'Suggest completions', 'If not, Ctrl+Space still asks for them.'],
    ['showSignatures', 'Show the arguments', 'The usage of the command, with the present argument marked.'],
    ['showExternalHints', 'Mark what needs LAMMPS itself', "Commands and styles that Lampion's engine lacks."],
  ],
  Formatting: [
    ['commandWidth', 'Width of the command column', 'Arguments begin after this many characters.'],
    ['formatOnEnter', 'Format a line on Enter', 'Aligns the line that you have just finished.'],
    ['formatOnSave', 'Format on save', 'Only blank space changes.'],
  ],
  Running: [
    ['saveBeforeRun', 'Save before a run', "Either way, a run executes the editor's text."],
    ['askBeforeFaultyRun', 'Ask before running a script with errors', 'Those that Problems lists.'],
  ],
};

const THEMES = [
  ['system', 'System'],
  ['light', 'Light'],
  ['dark', 'Dark'],
] as const;

function Control({ id, name }: { id: string; name: keyof Settings }): ReactNode {
  const value = usePreferences((settings) => settings[name]);
  const change = (to: unknown): void => attempt(setPreferences({ [name]: to }));
  if (typeof value === 'boolean') {
    return <input id={id} type="checkbox" role="switch" checked={value} onChange={() => change(!value)} />;
  }
  if (name === 'fontSize' || name === 'commandWidth') {
    const schema = preferencesSchema.shape[name].unwrap();
    const allowed = Array.from({ length: 100 }, (_, n) => n).filter((n) => schema.safeParse(n).success);
    return <Select id={id} value={value} options={allowed.map((n) => [n, String(n)])} onChange={change} />;
  }
  const theme = value as Settings['theme'];
  return <Select id={id} value={theme} options={THEMES} onChange={(to) => attempt(chooseTheme(to))} />;
}

function Setting({ row: [name, label, explanation] }: { row: Row }): ReactNode {
  const id = useId();
  return (
    <li className="setting">
      <label htmlFor={id}>{label}</label>
      <small className="muted">{explanation}</small>
      <Control id={id} name={name} />
    </li>
  );
}

function restoreDefaults(): void {
  applyTheme(DEFAULT_SETTINGS.theme);
  attempt(setPreferences(DEFAULT_SETTINGS));
}

export function SettingsPage(): ReactNode {
  return (
    <section className="page" aria-label="Settings">
      <div>
        <header>
          <h2>Settings</h2>
          <Button onClick={restoreDefaults}>Restore the Defaults</Button>
        </header>
        {Object.entries(SECTIONS).map(([title, rows]) => (
          <section key={title}>
            <h3>{title}</h3>
            <ul className="settings">
              {rows.map((row) => (
                <Setting key={row[0]} row={row} />
              ))}
            </ul>
          </section>
        ))}
        <ProfileSettings />
      </div>
    </section>
  );
}
