/** The sections of a data file that have a row for each type: labels, masses and coefficients. */
import { ScriptError, suggest } from '../../../language/errors.ts';
import {
  isInteger,
  isTypeLabel,
  number,
  type Rest,
  TYPE_KINDS,
  type TypeKind,
} from '../../../language/grammar/index.ts';
import { capitalised, plainName } from '../../../language/style-names.ts';
import type { Context } from '../../definitions.ts';
import { byKind, type DataFile, type Heading, type Listing } from '../../formats/data/data-file.ts';
import { CROSS_TERMS } from '../../formats/force-styles.ts';
import { faultAt, shown } from '../../formats/rows.ts';
import { BONDED_KINDS } from '../../system/topology.ts';
import { wordsOf } from './reading.ts';

/** Turns the types of a file into those of the system. */
export class TypeMap {
  /** A file with labels means its numbers as they label them, whatever numbers the system has for those labels. */
  private readonly labelled = byKind(() => new Map<number, number>());
  private readonly counts: Record<TypeKind, number>;

  constructor(
    private readonly file: DataFile,
    private readonly offsets: Readonly<Record<TypeKind, number>>,
    private readonly context: Context,
  ) {
    this.counts = byKind((kind) => context.scope.typeCount(kind) ?? 0);
    for (const kind of TYPE_KINDS) this.readLabels(kind);
  }

  /** For a number or a label on a line of the file. */
  resolve(kind: TypeKind, type: number | string, line: number): number {
    const { name } = this.file;
    if (typeof type === 'string') {
      if (isInteger(type)) return this.resolve(kind, Number(type), line);
      const known = this.context.labels.of(kind);
      const found = known.get(type);
      if (found !== undefined) return found;
      if (!isTypeLabel(type))
        throw faultAt(name, line, `: the ${kind} type must be a whole number, but it is ${shown(type)}.`);
      const hint = suggest(type, known.keys()) ?? `Add a section ${capitalised(kind)} Type Labels, or use numbers.`;
      throw faultAt(name, line, `: no ${kind} type has the label ${shown(type)}.`, hint);
    }
    const offset = this.offsets[kind];
    const mapped = this.labelled[kind].get(type) ?? type + offset;
    if (type >= 1 && mapped <= this.counts[kind]) return mapped;
    const hint =
      type > this.file.typeCounts[kind] || type < 1
        ? `Check the number of ${kind} types in the header, and the order of the columns.`
        : `Leave room for more with extra/${kind}/types in the first read_data.`;
    const moved = offset > 0 ? ` (${mapped} with the offset)` : '';
    if (this.counts[kind] === 0)
      throw faultAt(
        name,
        line,
        `has ${kind} type ${type}, but the header gives no number of ${kind} types.`,
        `Add a line to the header: N ${kind} types`,
      );
    throw faultAt(name, line, `has ${kind} type ${type}${moved}, but there are only ${this.counts[kind]}.`, hint);
  }

  private readLabels(kind: TypeKind): void {
    const { labels } = this.context;
    const { name, listings, typeCounts } = this.file;
    const labelled = this.labelled[kind];
    const rows = [...(listings.get(`${capitalised(kind)} Type Labels`)?.rows ?? [])];
    const taken = new Set(labels.of(kind).values());
    const seen = new Set<string>();
    let free = this.offsets[kind] + 1;
    for (const { line, words } of rows.sort((a, b) => Number(a.words[0]) - Number(b.words[0]))) {
      const [own, label] = [Number(words[0]), words[1]];
      if (words.length !== 2 || !isInteger(words[0]) || own < 1 || own > typeCounts[kind] || !isTypeLabel(label)) {
        const hint = 'A label is one word that does not start with a digit, * or #.';
        throw faultAt(name, line, `must have a type from 1 to ${typeCounts[kind]} and a label.`, hint);
      }
      if (labelled.has(own) || seen.has(label))
        throw faultAt(name, line, `repeats the ${seen.has(label) ? `label ${shown(label)}` : `type ${own}`}.`);
      while (taken.has(free)) free++;
      const type = labels.of(kind).get(label) ?? free++;
      if (type > this.counts[kind]) {
        const hint = `Leave room for more with extra/${kind}/types in the first read_data.`;
        throw faultAt(name, line, `: no ${kind} type is left for the label ${shown(label)}.`, hint);
      }
      labels.set(kind, type, label);
      labelled.set(own, type);
      seen.add(label);
    }
  }
}

interface Target {
  readonly kind: TypeKind;
  /** How many types a row begins with. */
  readonly typeCount: number;
  /** Takes the rest of a row, after `prefix` has made words of its types. */
  apply(words: Rest, types: number[]): void;
  prefix(types: number[]): number[];
}

function applyRows(name: string, section: Heading & Listing, map: TypeMap, context: Context, target: Target): void {
  const seen = new Map<string, number>();
  for (const { line, words } of section.rows) {
    if (words.length < target.typeCount) throw faultAt(name, line, 'must begin with two atom types.');
    const types = words.slice(0, target.typeCount).map((word) => map.resolve(target.kind, word, line));
    const key = types.sort((a, b) => a - b).join(' ');
    if (seen.has(key))
      throw faultAt(name, line, `is a second row for type ${key}; the first is line ${seen.get(key)}.`);
    seen.set(key, line);
    try {
      const values = [...target.prefix(types), ...words.slice(target.typeCount)];
      target.apply(wordsOf(`this row of ${section.name}`, values, context), types);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      // Formulas and variables, which other hints suggest, have no meaning in a data file.
      const hint = error.hint?.includes('$') ? undefined : error.hint?.replace(/^this row/, 'A row');
      throw faultAt(name, line, `: ${error.message[0].toLowerCase()}${error.message.slice(1)}`, hint);
    }
  }
}

const MASS = number('mass', { above: 0 });

export function readMasses({ name, listings }: DataFile, map: TypeMap, context: Context): void {
  const { atoms } = context;
  const section = listings.get('Masses');
  if (!section) return;
  if (!atoms.hasMassesByType) {
    const fault = 'begins a Masses section, but with atom_style sphere each atom has a mass of its own.';
    throw faultAt(name, section.line, fault, 'Remove the section: masses follow from diameter and density.');
  }
  applyRows(name, section, map, context, {
    kind: 'atom',
    typeCount: 1,
    prefix: () => [],
    apply: (words, [type]) => (atoms.massByType.array[type] = words.read(MASS)),
  });
}

/** Warns if a section's heading names another style than the one in force. */
export function checkStyle(name: string, section: Heading, command: string, style: string, { warn }: Context): void {
  const written = plainName('pair', section.style);
  if (written === '' || written === style) return;
  const heading = `${name} line ${section.line}: ${section.name} is marked as written for ${command} ${shown(written)}`;
  warn(`${heading}, but it is read as ${style}.`, { word: name });
}

export function readCoefficients({ name, listings }: DataFile, map: TypeMap, context: Context): void {
  const { forces } = context;
  for (const section of listings.values()) {
    if (!section.name.endsWith(' Coeffs') || section.rows.length === 0) continue;
    const part = section.name.split(' ')[0];
    const kind = BONDED_KINDS.find((known) =>
      [capitalised(known), ...Object.values(CROSS_TERMS[known])].includes(part),
    );
    const crossTerm = kind && Object.entries(CROSS_TERMS[kind]).find(([, heading]) => heading === part)?.[0];
    const command = `${kind ?? 'pair'}_style`;
    const style = kind ? forces.bonded[kind] : forces.pair;
    if (!style) {
      const hint = `Put ${[command, shown(section.style)].join(' ').trim()} before read_data, or pass over all coefficients with nocoeff.`;
      throw faultAt(name, section.line, `begins ${section.name}, but there is no ${command} yet.`, hint);
    }
    checkStyle(name, section, command, style.name, context);
    applyRows(name, section, map, context, {
      kind: kind ?? 'atom',
      typeCount: part === 'PairIJ' ? 2 : 1,
      prefix: (types) => (part === 'Pair' ? [...types, ...types] : types),
      apply: (words) => style.setCoefficients(words, crossTerm),
    });
  }
}
