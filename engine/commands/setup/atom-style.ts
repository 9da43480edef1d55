import { style } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';

/** Columns that every style has. */
const COMMON = ['x', 'v', 'f', 'id', 'type', 'mask', 'image'];

export const atomStyle = defineCommand({
  name: 'atom_style',
  summary: 'Chooses which properties each atom has.',
  order: 'before box',
  args: { call: style('atom') },
  run({ call }, context) {
    const { atoms, catalog, fixes, topology } = context;
    const definition = catalog.require('atom', call.name);
    for (const terms of topology.all) terms.allowed = false;
    const columns = definition.create(call.rest, context);
    const ofFixes = [...fixes.values()].flatMap(({ fix }) => fix.atomState ?? []).map(({ column }) => column);
    for (const [name, column] of atoms.columns)
      if (!COMMON.includes(name) && !ofFixes.includes(column)) atoms.removeColumn(name);
    for (const { name, integer, stride, initial } of columns) {
      atoms.addColumn<Int32Array | Float64Array>(name, integer ? Int32Array : Float64Array, stride, initial);
    }
    atoms.style = definition.name;
    atoms.subStyles =
      definition.name === 'hybrid' ? call.rest.words.flatMap((word) => catalog.get('atom', word)?.name ?? []) : [];
  },
});
