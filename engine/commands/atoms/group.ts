import { ScriptError } from '../../../language/errors.ts';
import { BINARY } from '../../../language/formula/operators.ts';
import {
  type Arg,
  argOf,
  choice,
  described,
  either,
  id,
  integer,
  leaf,
  many,
  newId,
  type,
  type ValueOf,
  variant,
} from '../../../language/grammar/index.ts';
import { type Context, defineCommand } from '../../definitions.ts';
import type { Group } from '../../system/groups.ts';
import { type AtomTest, inRegion, moleculeIds, withWholeMolecules } from '../../system/selections.ts';
import { DYNAMIC, dynamicRule, staticGroup, WHOLE_MOLECULES } from './group-dynamic.ts';

type ValueTest = (value: number) => boolean;

const SEQUENCE = leaf(
  { role: 'text' },
  'sequence first:last or first:last:step',
  (word, reader): ValueTest => {
    if (!/^\d+:\d+(:0*[1-9]\d*)?$/.test(word)) reader.fail(`A sequence is like 5:20 or 5:20:3, but this is ${word}.`);
    const [first, last, step = 1] = word.split(':').map(Number);
    if (last < first) reader.fail(`The sequence ${word} has no values in it.`);
    return (value) => value >= first && value <= last && (value - first) % step === 0;
  },
  (word) => /^\d+:/.test(word),
);

/** A list of values and sequences, a comparison with one value, or `<>` and two. */
function valueTest(value: Arg<number>): Arg<ValueTest> {
  const operator = choice('comparison', ['<', '<=', '>', '>=', '==', '!=']);
  return either(
    many(either(value, SEQUENCE)).map((items): ValueTest => {
      const singles = new Set(items.filter((item) => typeof item === 'number'));
      const sequences = items.filter((item) => typeof item !== 'number');
      return (own) => singles.has(own) || sequences.some((includes) => includes(own));
    }),
    argOf({ operator, limit: value }).map(({ operator: sign, limit }): ValueTest => {
      return (own) => BINARY[sign](own, limit) === 1;
    }),
    argOf({ operator: choice('comparison', { '<>': 'From one value to another.' }), from: value, to: value }).map(
      ({ from, to }): ValueTest => {
        return (own) => own >= from && own <= to;
      },
    ),
  );
}

const STYLE = variant('style', {
  region: described('Adds the atoms that are in a region now.', id('region')),
  type: described('Adds atoms by type.', valueTest(either(integer('atom type'), type()))),
  id: described('Adds atoms by ID.', valueTest(integer('atom ID'))),
  molecule: described('Adds atoms by molecule ID.', valueTest(integer('molecule ID'))),
  variable: described('Adds the atoms for which an atom-style variable is not 0.', id('variable')),
  include: described('Completes the molecules that have an atom in the group.', WHOLE_MOLECULES),
  subtract: described('Adds the atoms of the first group that are in none of the others.', many(id('group'), 2)),
  union: described('Adds the atoms that are in any of some groups.', many(id('group'))),
  intersect: described('Adds the atoms that are in all of some groups.', many(id('group'), 2)),
  empty: described('Makes a group with no atoms.', {}),
  dynamic: described('Has the members chosen anew as each run goes.', DYNAMIC),
  static: described('Freezes the members of a dynamic group.', {}),
  clear: described('Takes all atoms out of the group.', {}),
  delete: described('Removes the group, but not its atoms.', {}),
});

type Style = ValueOf<typeof STYLE>;

/** The atoms that a style adds. */
function newcomers(style: Style, name: string, context: Context): AtomTest {
  const { atoms, groups, regions, variables } = context;
  switch (style.kind) {
    case 'region':
      return inRegion(atoms, regions.require(style.value));
    case 'type':
    case 'id':
    case 'molecule': {
      const values = style.kind === 'molecule' ? moleculeIds(atoms, 'molecule') : atoms[style.kind];
      return (i) => style.value(values[i]);
    }
    case 'variable': {
      const values = variables.perAtom(style.value, groups.all);
      return (i) => values[i] !== 0;
    }
    case 'include':
      return withWholeMolecules(atoms, (i) => groups.get(name)?.has(i) ?? false, 'include');
    case 'subtract':
    case 'union':
    case 'intersect': {
      const [first, ...others] = style.value.map((part) => staticGroup(part, context, `be used in ${style.kind}`));
      const bits = others.reduce((sum, { bit }) => sum | bit, 0);
      const { mask } = atoms;
      if (style.kind === 'union') return (i) => (mask[i] & (first.bit | bits)) !== 0;
      return (i) => first.has(i) && (mask[i] & bits) === (style.kind === 'intersect' ? bits : 0);
    }
    default:
      return () => false;
  }
}

function remove(group: Group, { computes, fixes, groups, outputs }: Context): void {
  for (const users of [fixes, computes, outputs.dumps]) {
    const user = [...users].find(([, entry]) => 'group' in entry && entry.group === group)?.[0];
    if (user === undefined) continue;
    throw new ScriptError(`Group ${group.name} is in use by ${users.kind} ${user}.`, {
      word: group.name,
      hint: `Remove that first: un${users.kind} ${user}`,
    });
  }
  group.assign(() => false);
  groups.delete(group.name);
}

export const group = defineCommand({
  name: 'group',
  summary: 'Names a set of atoms for other commands to act on. Used again with the same ID, it adds to the set.',
  order: 'after box',
  args: { name: newId('group'), style: STYLE },
  run({ name, style }, context) {
    const { groups, log, warn } = context;
    if (name === 'all' && ['delete', 'clear', 'dynamic'].includes(style.kind))
      throw new ScriptError('Group all always has every atom.', { word: style.kind });
    if (style.kind === 'delete') return remove(groups.require(name), context);
    if (style.kind === 'clear') return groups.require(name).assign(() => false);
    const rule = style.kind === 'dynamic' ? dynamicRule(name, style.value, context) : undefined;
    const joins = newcomers(style, name, context);
    const target = groups.findOrCreate(name);
    if (style.kind === 'dynamic' || style.kind === 'static') target.rule = rule;
    else if (target.dynamic && style.kind !== 'empty') {
      warn(`Group ${name} is dynamic, so its next update will overwrite what this command adds.`, {
        word: name,
        hint:
          style.kind === 'include'
            ? 'Add the keywords include molecule to the group dynamic command instead.'
            : `To keep its members, first freeze them: group ${name} static`,
      });
    }
    target.assign((i) => target.has(i) || joins(i));
    log.write(target.dynamic ? `dynamic group ${name} defined\n` : `${target.count} atoms in group ${name}\n`);
  },
});
