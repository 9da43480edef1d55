/** Messages in the corner, which stay until they are dismissed. */
import { CircleAlert, Info, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { messageOf } from '../../main/protocol/failure.ts';
import { ConnectionLost } from '../services/client.ts';
import { Tool } from './Tool.tsx';

interface Notice {
  readonly text: string;
  readonly isError: boolean;
}

const MAX_NOTICES = 4;

const useNotices = create<{ notices: readonly Notice[] }>(() => ({ notices: [] }));

function dismiss(text: string): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.text !== text) }));
}

export function notify(text: string, isError = false): void {
  dismiss(text);
  useNotices.setState(({ notices }) => ({ notices: [...notices, { text, isError }].slice(-MAX_NOTICES) }));
}

/** Lets work go on in the background, and tells the user if it fails. */
export function attempt(work: unknown): void {
  Promise.resolve(work).catch((error: unknown) => error instanceof ConnectionLost || notify(messageOf(error), true));
}

export function Notices(): ReactNode {
  const { notices } = useNotices();
  return (
    <div className="notices">
      {notices.map(({ text, isError }) => (
        <div key={text} className="notice" role="alert">
          {isError ? <CircleAlert className="error" /> : <Info className="muted" />}
          <p>{text}</p>
          <Tool label="Dismiss" icon={X} onClick={() => dismiss(text)} />
        </div>
      ))}
    </div>
  );
}
