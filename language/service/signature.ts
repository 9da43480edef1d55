/** The usage line of what is being typed, with the argument at the cursor marked. */
import { describe } from '../grammar/index.ts';
import type { Range, Source } from '../source.ts';
import { ownerOf } from './command.ts';
import { cursorAfter, type Footing, openCall } from './cursor.ts';
import { code, defaultText, prose, sentence, unitIn } from './help.ts';
import type { Owner, Slot } from './matcher.ts';
import type { Setup } from './symbols.ts';
import type { Vocabulary } from './vocabulary.ts';

export interface Signature {
  readonly label: string;
  /** As stretches of the label. */
  readonly parameters: readonly Range[];
  readonly active: number;
  /** Markdown, on the active parameter. */
  readonly documentation: string;
}

const MAX_LISTED_KEYWORDS = 16;

function laidOut(
  { title, parts }: Owner,
  [open, between, close]: readonly string[],
): Omit<Signature, 'active' | 'documentation'> {
  let label = title + open;
  const parameters = parts.map((part, i) => {
    const start = (label += i > 0 ? between : '').length;
    return { start, end: (label += part.label).length };
  });
  return { label: label + close, parameters };
}

function slotHelp({ leaf, cases, fallback }: Slot, setup: Setup): string {
  if (cases) {
    const names = Object.keys(cases);
    return names.slice(0, MAX_LISTED_KEYWORDS).map(code).join(' ') + (names.length > MAX_LISTED_KEYWORDS ? ' …' : '');
  }
  const unit = unitIn(leaf, setup);
  const given = defaultText(fallback);
  const meaning =
    unit === undefined || leaf.description.includes(unit) ? leaf.description : `${leaf.description}, in ${unit}`;
  return prose(sentence(meaning)) + (given === undefined ? '' : ` Default: ${code(given)}.`);
}

export function signature(
  vocabulary: Vocabulary,
  source: Source,
  offset: number,
  { start, moment }: Footing,
): Signature | undefined {
  const cursor = cursorAfter(source.text.slice(start, offset), moment, vocabulary);
  const call = cursor?.formula === undefined ? undefined : openCall(cursor.formula);
  const declaration = call && vocabulary.get('function', call.name);
  const owner = declaration && ownerOf(declaration, 'args', call.name);
  if (call && owner) {
    const part = owner.parts.at(call.index);
    const documentation = prose(`${owner.summary} ${part ? `${part.name}: ${describe(part.shape)}.` : ''}`);
    return { ...laidOut(owner, ['(', ',', ')']), active: call.index, documentation };
  }
  const slot = cursor?.expected.at(0);
  if (!slot) return undefined;
  return { ...laidOut(slot.owner, [' ', ' ', '']), active: slot.part, documentation: slotHelp(slot, moment.setup) };
}
