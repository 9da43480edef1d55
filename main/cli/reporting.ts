import { explain } from '../explain.ts';
import { codeOf } from '../protocol/failure.ts';

/** Turns whatever a command throws into one line and exit code 1. */
export async function reportingErrors(command: () => Promise<unknown>): Promise<void> {
  try {
    await command();
  } catch (error) {
    // A reader such as `head` has had enough.
    if (codeOf(error) === 'EPIPE') return;
    console.error(`ERROR: ${explain(error)}`);
    process.exitCode = 1;
  }
}

export function wholeNumber(what: string, text: string, least: number, most = Number.MAX_SAFE_INTEGER): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`;
  throw new Error(`${what} must be a whole number ${range}, not ${text}.`);
}

/** A file that fails is reported, and the others still get their turn. */
export async function eachFile(names: readonly string[], work: (name: string) => Promise<void> | void): Promise<void> {
  for (const name of names) await reportingErrors(async () => work(name));
}
