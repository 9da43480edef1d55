import { lammpsNames } from '../../language/lammps-names.ts';
import { inSource, splitWords, statementAt } from '../../language/lexer.ts';
import { type Place, placeOf } from '../../language/source.ts';
import { nounOf, plainName } from '../../language/style-names.ts';
import type { Catalog } from '../catalog.ts';
import type { Kind } from '../definitions.ts';
import type { Session } from '../session.ts';
import type { Frame } from './interpreter.ts';

/** For each command that names a style: its kind, and which word is the name. */
const STYLED = new Map<string, readonly [Kind, number]>([
  ...(['atom', 'pair', 'bond', 'angle', 'dihedral', 'improper', 'kspace'] as const).map(
    (kind) => [`${kind}_style`, [kind, 1]] as const,
  ),
  ...(['fix', 'compute', 'dump'] as const).map((kind) => [kind, [kind, 3]] as const),
  ['min_style', ['minimizer', 1]],
]);

export interface Lack {
  /** Such as `pair style airebo`. */
  readonly feature: string;
  readonly place: Place;
}

/** The commands and styles, from some point of a script on, that LAMMPS has and the catalogue does not. */
export function lacks({ source, offset }: Frame, catalog: Catalog): Lack[] {
  const found: Lack[] = [];
  while (offset < source.text.length) {
    const statement = statementAt(source.text, offset);
    offset = statement.next;
    const { words } = splitWords(statement.text, true);
    const [kind, position] = STYLED.get(words.at(0)?.text ?? '') ?? ['command', 0];
    for (const word of words.slice(
      position,
      words.at(position)?.text.startsWith('hybrid') ? undefined : position + 1,
    )) {
      const name = plainName(kind, word.text);
      if (name === 'none' || catalog.get(kind, name) || !lammpsNames(kind).includes(name)) continue;
      found.push({ feature: `${nounOf(kind)} ${name}`, place: placeOf(source, inSource(statement, word)) });
    }
  }
  return found;
}

const seen = new WeakSet<Frame>();

/** Before time goes into a run: says what would stop the script after it. It is no error, as a jump may pass it by. */
export function warnOfLacks({ catalog, script, warn }: Session): void {
  const ahead = script.frames.toReversed().flatMap((frame) => (seen.has(frame) ? [] : lacks(frame, catalog)));
  for (const frame of script.frames) seen.add(frame);
  if (ahead.length === 0) return;
  const features = [...new Set(ahead.map(({ feature }) => feature))].join(', ');
  warn(`Further on, this script needs what Lampion's engine does not have: ${features}.`, {
    place: ahead[0].place,
    hint: 'It will stop there. To get past it, run this script with LAMMPS itself.',
  });
}
