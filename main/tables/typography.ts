/** The readers of tables take typographic signs and spaces for plain ones. This finds where, so that the user is told. */
import { lookalikeMessage, LOOKALIKES } from '../../language/typography.ts';

function anyOf(...plain: string[]): string {
  const characters = [...LOOKALIKES].filter(([, lookalike]) => plain.includes(lookalike.plain));
  return `[${characters.map(([character]) => character).join('')}]`;
}

/** Of a number or its exponent. A dash within a name or a range is none. */
const SIGN = String.raw`${anyOf('-', '+')}(?=\.?\d)(?<=(?:^|[\s,;|"'[=]|[\d.][ed]).)`;
/** Before a number. One that groups thousands is how spreadsheets write them. */
const SPACE = String.raw`(?!\ufeff)${anyOf(' ')}(?=[-+]?\.?\d)(?!(?<=\d.)\d{3}(?!\d))`;
const IN_NUMBERS = new RegExp(String.raw`(?:${SIGN}|${SPACE})(?<!^\s*#.*)`, 'im');

export function plainSigns(word: string): string {
  return word.replace(
    /\P{ASCII}/gu,
    (character) => LOOKALIKES.get(character)?.plain.replace(' ', character) ?? character,
  );
}

/** For the first in `text`, which comes after `linesBefore` lines of the file. */
export function typographyWarning(name: string, text: string, linesBefore: number): string | undefined {
  const found = /\P{ASCII}/u.test(text) ? IN_NUMBERS.exec(text) : null;
  const lookalike = found && LOOKALIKES.get(found[0]);
  if (!lookalike) return undefined;
  const line = linesBefore + text.slice(0, found.index).split(/\r\n?|\n/).length;
  return `${name} line ${line}: ${lookalikeMessage(found[0], lookalike)} here and further on.`;
}
