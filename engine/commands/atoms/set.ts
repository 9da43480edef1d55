import { ScriptError } from '../../../language/errors.ts';
import { type Arg, described, id, leaf, typeRange, type ValueOf, variant } from '../../../language/grammar/index.ts';
import { type Context, defineCommand } from '../../definitions.ts';
import { type AtomTest, inRegion, moleculeIds } from '../../system/selections.ts';
import { apply, SETTINGS } from './set-properties.ts';

/** `7`, `*`, `7*`, `*9` or `7*9`. */
function idRange(noun: string): Arg<(value: number) => boolean> {
  return leaf({ role: 'text' }, `${noun}, or a range such as 1*100`, (word, reader) => {
    if (!/^(\d+|\d*\*\d*)$/.test(word))
      reader.fail(`The ${noun} must be a number or a range like 1*100, but it is ${word}.`);
    const [from, to = from] = word.split('*');
    const [first, last] = [Number(from), to === '' ? Infinity : Number(to)];
    if (last < first) reader.fail(`The range ${word} has no ${noun}s in it.`);
    return (value) => value >= first && value <= last;
  });
}

const WHICH = variant('style', {
  atom: described('Atoms by ID.', idRange('atom ID')),
  type: described('Atoms by type.', typeRange()),
  mol: described('Atoms by molecule ID.', idRange('molecule ID')),
  group: described('The atoms of a group.', id('group')),
  region: described('The atoms in a region.', id('region')),
});

function selection(which: ValueOf<typeof WHICH>, { atoms, groups, regions }: Context): AtomTest {
  if (which.kind === 'region') return inRegion(atoms, regions.require(which.value));
  if (which.kind === 'type') return (i) => which.value.includes(atoms.type[i]);
  if (which.kind === 'group') {
    const group = groups.require(which.value);
    return (i) => group.has(i);
  }
  const ids = which.kind === 'mol' ? moleculeIds(atoms, 'mol') : atoms.id;
  return (i) => which.value(ids[i]);
}

export const set = defineCommand({
  name: 'set',
  summary: 'Changes properties of some atoms. Most values may be atom-style variables.',
  order: 'after box',
  args: { which: WHICH, changes: SETTINGS },
  run({ which, changes }, context) {
    const { atoms, clock, forces, groups, log } = context;
    if (atoms.count === 0) throw new ScriptError('There are no atoms yet.', { hint: 'Put create_atoms first.' });
    const chosen = groups.all.indices().filter(selection(which, context));
    log.write('Setting atom values ...\n');
    // The neighbour list notices atoms that have moved, so `run pre no` can go on after such changes.
    if (changes.some((change) => !('kind' in change && /^v?[xyz]$/.test(change.kind)))) forces.invalidate();
    for (const change of changes) {
      log.write(
        `  ${apply(change, chosen, context)} settings made for ${'name' in change ? change.name : change.kind}\n`,
      );
      clock.revision++;
    }
  },
});
