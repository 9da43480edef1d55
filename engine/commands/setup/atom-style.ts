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
    const { atoms, catalog, topology } = context;
    const definition = catalog.require('atom', call.name);
    for (const terms of topology.all) terms.allowed = false;
    const columns = definition.create(call.rest, context);
    for (const name of atoms.columns.keys()) if (!COMMON.includes(name)) atoms.removeColumn(name);
    for (const { name, integer, stride, initial } of columns) {
      atoms.addColumn<Int32Array | Float64Array>(name, integer ? Int32Array : Float64Array, stride, initial);
    }
    atoms.style = definition.name;
  },
});
