/** A run's console commands, each with its reply. */
import type { Entry } from './runs.ts';

type Of<Kind> = Extract<Entry, { kind: Kind }>;

/** Without `command`, the reply says why a paused run could not go on. Without `reply`, the command has not ended. */
export interface Exchange {
  readonly command?: Of<'command'>;
  reply?: Of<'reply'>;
}

export function addToTranscript(transcript: Exchange[], entry: Of<'command' | 'reply'>): void {
  const open = transcript.findLast(({ reply }) => !reply);
  if (entry.kind === 'command') transcript.push({ command: entry });
  else if (open && !entry.unasked) open.reply = entry;
  else transcript.push({ reply: entry });
}
