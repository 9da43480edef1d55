import '../widgets/pages.css';
import { FilePlus, FileText, FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { openText } from '../editor/documents.ts';
import { openRecent } from '../files/opening.ts';
import { forgetRecent, useRecent } from '../files/recent.ts';
import { RecentList } from '../files/RecentFiles.tsx';
import { ActionButton } from '../shell/ActionButton.tsx';
import { useStartup } from '../shell/startup.ts';
import { attempt } from '../widgets/notices.tsx';

const SHOWN_RECENT = 5;

export function WelcomePage(): ReactNode {
  const examples = useStartup(({ startup }) => startup?.examples);
  const { recent } = useRecent();
  return (
    <section className="page" aria-label="Welcome">
      <div>
        <header>
          <h2>Welcome to Lampion</h2>
          <p className="muted">Write a LAMMPS script, run it, and watch it as it goes.</p>
        </header>
        <div className="page-actions">
          <ActionButton action="newFile">
            <FilePlus /> New Script
          </ActionButton>
          <ActionButton action="openFile">
            <FileText /> Open File…
          </ActionButton>
          <ActionButton action="openFolder">
            <FolderOpen /> Open Folder…
          </ActionButton>
        </div>
        {recent.length > 0 && (
          <section>
            <h3>
              Recent
              <button className="tool" onClick={() => attempt(forgetRecent())}>
                Clear
              </button>
            </h3>
            <RecentList entries={recent.slice(0, SHOWN_RECENT)} choose={(path) => attempt(openRecent(path))} />
          </section>
        )}
        <section>
          <h3>Examples</h3>
          <ul className="examples" aria-label="Examples">
            {examples?.map(({ name, title, summary, text }) => (
              <li key={name}>
                <button onClick={() => openText(name, text)}>
                  <strong>{title}</strong>
                  <small className="muted">{summary}</small>
                </button>
              </li>
            ))}
          </ul>
        </section>
      </div>
    </section>
  );
}
