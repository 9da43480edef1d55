import {
  type Arg,
  described,
  file,
  integer,
  isTypeLabel,
  many,
  text,
  TYPE_KINDS,
  type TypeKind,
  variant,
} from '../../../language/grammar/index.ts';
import { type Context, defineCommand } from '../../definitions.ts';

const label = text('type label').map((word, reader) =>
  isTypeLabel(word.trim())
    ? word.trim()
    : reader.fail(`${word} cannot be a type label.`, 'A label has no spaces and does not start with a digit, * or #.'),
);

function labelsFor(kind: TypeKind): Arg<{ type: number; label: string }[]> {
  const type = integer(`${kind} type`, { min: 1 }).map((value, reader) => {
    const count = reader.scope.typeCount(kind) ?? Infinity;
    return value <= count ? value : reader.fail(`There is no ${kind} type ${value}.`, `There are ${count}.`);
  });
  return described(`Gives labels to ${kind} types.`, many({ type, label }));
}

/** The map as commands. Triple quotes keep any quote marks, # and $ in a label as they are. */
function asCommands({ labels }: Context): string {
  const lines = TYPE_KINDS.filter((kind) => labels.of(kind).size > 0).map((kind) => {
    const pairs = [...labels.of(kind)].sort(([, a], [, b]) => a - b);
    return `labelmap ${kind}${pairs.map(([name, type]) => ` ${type} """ ${name} """`).join('')}\n`;
  });
  return lines.join('');
}

export const labelmap = defineCommand({
  name: 'labelmap',
  summary: 'Gives types names, such as OW or C-H, that can then stand wherever their numbers do.',
  order: 'after box',
  args: {
    action: variant('option', {
      atom: labelsFor('atom'),
      bond: labelsFor('bond'),
      angle: labelsFor('angle'),
      dihedral: labelsFor('dihedral'),
      improper: labelsFor('improper'),
      clear: described('Removes all labels.', {}),
      write: described('Writes the labels as labelmap commands.', file('file to write', 'write')),
    }),
  },
  run({ action }, context) {
    if (action.kind === 'clear') context.labels.clear();
    else if (action.kind === 'write') context.files.writeWhole(action.value, [asCommands(context)]);
    else for (const { type, label } of action.value) context.labels.set(action.kind, type, label);
  },
});
