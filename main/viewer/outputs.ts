/** The files of atoms among those that a run has written. */
import { basename } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { History } from '../history/history.ts';
import { isPicture } from '../protocol/pictures.ts';
import type { Output } from '../protocol/viewer.ts';
import { kindOf } from './files/format.ts';
import { patternOf } from './numbered.ts';

/** Of a larger family, only the first is listed: it opens with all the others. */
const MOST_OF_A_FAMILY = 6;
const MOST_FILES = 100;
const ENTRIES_AT_A_TIME = 500;

export async function listOutputs(history: History, id: number): Promise<Output[]> {
  const families = new Map<string, Map<string, number>>();
  for (const [k, number] of history.numbersOf(id, 'file').entries()) {
    if ((k + 1) % ENTRIES_AT_A_TIME === 0) await setImmediate();
    const entry = history.entry(id, number);
    if (entry.kind !== 'file' || isPicture(entry)) continue;
    const family = families.get(patternOf(entry.path)) ?? new Map<string, number>();
    if (!family.has(entry.path)) families.set(patternOf(entry.path), family.set(entry.path, number));
  }
  const files = [...families].flatMap(([pattern, family]) => {
    const members = [...family].map(([path, entry]) => ({ path, entry, name: basename(path) }));
    return members.length > MOST_OF_A_FAMILY ? [{ ...members[0], name: basename(pattern) }] : members;
  });
  return files.slice(0, MOST_FILES).flatMap(({ path, ...output }) => {
    const kind = kindOf(path);
    return kind === 'other' ? [] : [{ ...output, isTrajectory: kind === 'trajectory' }];
  });
}
