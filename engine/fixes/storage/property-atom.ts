import { ScriptError, suggest } from '../../../language/errors.ts';
import { Arg, argOf, integer, keywords, leaf, many, optional, yesNo } from '../../../language/grammar/index.ts';
import { defineFix } from '../../definitions.ts';
import { isCustom } from '../../system/attributes.ts';

const STANDARD: Readonly<Record<string, string>> = {
  mol: 'Molecule IDs.',
  q: 'Charges.',
  rmass: 'A mass for each atom, in place of the masses by type.',
  temperature: 'A temperature for each particle.',
  heatflow: 'A flow of heat for each particle.',
};

const NAME = leaf(
  { role: 'choice', choices: STANDARD },
  'property, or i_name, d_name, i2_name or d2_name',
  (word, reader) =>
    Object.hasOwn(STANDARD, word) || isCustom(word)
      ? word
      : reader.fail(
          `There is no per-atom property ${word}.`,
          suggest(word, [...Object.keys(STANDARD), `i_${word}`, `d_${word}`]),
        ),
);

const WIDTH = integer('number of columns of an i2_ or d2_ property', { min: 1, max: 10_000 });

const PROPERTY = new Arg(
  argOf({ name: NAME, columns: optional(WIDTH) }).shape,
  (reader) => {
    const name = NAME.read(reader);
    return { name, width: /^[id]2_/.test(name) ? WIDTH.read(reader) : undefined };
  },
  NAME.accepts,
  NAME.leaders,
);

export const propertyAtom = defineFix({
  name: 'property/atom',
  summary:
    'Gives every atom further properties, which start at 0: molecule IDs, charges, masses, or whole (i_) and real (d_) numbers under a name of your own.',
  args: {
    properties: many(PROPERTY),
    options: keywords({
      ghost: yesNo("LAMMPS's copies of atoms have them too; here there are no such copies"),
      writedata: yesNo('write_data includes them').default(true),
    }),
  },
  create({ properties, options }, { atoms, forces }) {
    const columnOf = (name: string): string => (name === 'mol' ? 'molecule' : name);
    // Custom properties share one set of names, whatever their prefixes.
    const bare = (column: string): string => (isCustom(column) ? column.replace(/^.*?_/, '_') : column);
    const taken = new Set([...atoms.columns.keys()].map(bare));
    for (const { name } of properties) {
      if (taken.has(bare(columnOf(name))))
        throw new ScriptError(`The atoms already have a property ${name.replace(/^.*?_/, '')}.`, { word: name });
      taken.add(bare(columnOf(name)));
    }
    const atomState = properties.map(({ name, width }) => ({
      column: atoms.addColumn<Int32Array | Float64Array>(
        columnOf(name),
        /^(i|mol$)/.test(name) ? Int32Array : Float64Array,
        width,
      ),
    }));
    return {
      atomState,
      dataSection: {
        names: properties.map(({ name, width }) => (width ? `${name} ${width}` : name)).join(' '),
        written: options.writedata,
      },
      init() {
        const masses = properties.some(({ name }) => name === 'rmass') ? atoms.columns.get('rmass') : undefined;
        const i = masses?.array.subarray(0, atoms.count).findIndex((mass) => !(mass > 0)) ?? -1;
        if (i >= 0)
          throw new ScriptError(`Atom ${atoms.id[i]} has no mass.`, {
            word: 'rmass',
            hint: 'Set it first, as in: set group all mass 1.0',
          });
      },
      dispose() {
        for (const { name } of properties) atoms.removeColumn(columnOf(name));
        forces.invalidate();
      },
    };
  },
});
