import { ScriptError } from '../../../language/errors.ts';
import {
  Arg,
  described,
  file,
  integer,
  many,
  newId,
  number,
  settings,
  TYPE_KINDS,
  type TypeKind,
  type ValueOf,
  withStops,
} from '../../../language/grammar/index.ts';
import { type Context, defineCommand } from '../../definitions.ts';
import { parseJsonMolecule } from '../../formats/molecule/json.ts';
import { parseNativeMolecule } from '../../formats/molecule/native.ts';
import { buildTemplate, type MoleculeTemplate } from '../../formats/molecule/template.ts';
import { Rows } from '../../formats/rows.ts';
import { largest } from '../../math/lists.ts';
import { BONDED_KINDS } from '../../system/topology.ts';

const offset = (kind: TypeKind): Arg<number> => integer(`number added to the ${kind} types`, { min: 0 });

const KINDS = { toff: 'atom', boff: 'bond', aoff: 'angle', doff: 'dihedral', ioff: 'improper' } as const;

const OPTIONS = settings(
  {
    offset: described('Adds a number to each kind of type.', {
      atom: offset('atom'),
      bond: offset('bond'),
      angle: offset('angle'),
      dihedral: offset('dihedral'),
      improper: offset('improper'),
    }),
    toff: offset('atom'),
    boff: offset('bond'),
    aoff: offset('angle'),
    doff: offset('dihedral'),
    ioff: offset('improper'),
    scale: number('factor on all lengths; masses grow with its cube', { above: 0 }),
  },
  0,
);

type Options = ValueOf<typeof OPTIONS>;

/** Any word that is not a keyword is the next file, so the keywords must leave it alone. */
const ENTRY = {
  name: file('molecule file', 'read'),
  options: new Arg(
    OPTIONS.shape,
    (reader) => withStops(reader, [''], () => OPTIONS.read(reader)),
    OPTIONS.accepts,
    OPTIONS.leaders,
  ),
};

function load(name: string, options: Options, { files, labels, warn }: Context): MoleculeTemplate {
  const offsets = Object.fromEntries(TYPE_KINDS.map((kind) => [kind, 0])) as Record<TypeKind, number>;
  let scale = 1;
  for (const option of options) {
    if (option.kind === 'offset') Object.assign(offsets, option.value);
    else if (option.kind === 'scale') scale = option.value;
    else offsets[KINDS[option.kind]] = option.value;
  }
  const text = files.readText(name);
  const remark = (message: string): void => warn(message, { word: name });
  try {
    const isJson = /\.json(\.gz)?$/.test(name) || /^\s*\{\s*"/.test(text);
    const parsed = isJson
      ? parseJsonMolecule(text, name, remark)
      : parseNativeMolecule(new Rows(name, Buffer.from(text), remark));
    return buildTemplate(parsed, { offsets, scale, labels: (kind) => labels.of(kind) });
  } catch (error) {
    throw error instanceof ScriptError ? Object.assign(error, { word: name }) : error;
  }
}

/** Whether the file's own lists of bonded partners are those that its bonds give. */
function specialFollowsBonds({ size, special, terms }: MoleculeTemplate): boolean {
  const bonded = Array.from({ length: size + 1 }, (): number[] => []);
  for (const { atoms } of terms.bond) for (const k of [0, 1]) bonded[atoms[k]].push(atoms[1 - k]);
  return (special ?? []).every((shells, k) => {
    const seen = new Set([k + 1]);
    let front = [k + 1];
    return shells.every((shell) => {
      front = front.flatMap((atom) => bonded[atom]).filter((atom) => !seen.has(atom) && seen.add(atom));
      return shell.length === front.length && shell.every((atom) => front.includes(atom));
    });
  });
}

function report(
  id: string,
  { title, size, types = [], moleculeIds = [1], fragments, terms }: MoleculeTemplate,
): string {
  const counted = (name: string, all: readonly number[], count = all.length): string =>
    `  ${count} ${name}s with max type ${largest(all, all.length)}\n`;
  const ofTerms = BONDED_KINDS.map((kind) =>
    counted(
      kind,
      terms[kind].map(({ type }) => type),
    ),
  );
  return (
    `Read molecule template ${id}:\n${title}\n  ${largest(moleculeIds, moleculeIds.length)} molecules\n` +
    `  ${fragments.size} fragments\n${counted('atom', types, size)}${ofTerms.join('')}`
  );
}

export const molecule = defineCommand({
  name: 'molecule',
  summary: 'Reads a molecule from a file as a template, for create_atoms and for fixes that insert molecules.',
  args: { id: newId('molecule'), entries: many(ENTRY) },
  run({ id, entries }, context) {
    const { log, molecules, warn } = context;
    molecules.refuseTaken(id, 'start afresh with clear.');
    const templates = entries.map(({ name, options }) => load(name, options, context));
    molecules.set(id, templates);
    for (const [k, template] of templates.entries()) {
      log.write(report(id, template));
      if (specialFollowsBonds(template)) continue;
      const word = entries[k].name;
      warn(`The Special Bonds of ${word} differ from what its bonds give, and are not used.`, {
        word,
        hint: "Lampion's engine always finds bonded partners from the bonds. To use other lists, run LAMMPS itself.",
      });
    }
  },
});
