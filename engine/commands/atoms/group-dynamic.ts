/** Groups whose members are chosen anew as a run goes. */
import { ScriptError } from '../../../language/errors.ts';
import { choice, id, integer, keywords, number, text, type ValueOf } from '../../../language/grammar/index.ts';
import type { Context } from '../../definitions.ts';
import { forEachPair } from '../../neighbors/list.ts';
import type { Atoms } from '../../system/atoms.ts';
import type { Group, GroupRule } from '../../system/groups.ts';
import { type AtomTest, inRegion, moleculeIds, withWholeMolecules } from '../../system/selections.ts';

export const WHOLE_MOLECULES = choice('extension', { molecule: 'Adds the other atoms of each molecule touched.' });

export const DYNAMIC = {
  parent: id('group', { description: 'ID of the group to choose from' }),
  options: keywords({
    region: id('region', { description: 'region that members must be in' }),
    var: id('variable', { description: 'atom-style variable that must not be 0' }),
    property: text('custom per-atom property that must not be 0, without i_ or d_'),
    every: integer('interval between updates', { unit: 'steps', min: 1 }).default(1),
    within: number('distance around the chosen atoms within which all atoms are added', { unit: 'distance', above: 0 }),
    include: WHOLE_MOLECULES,
    exclude: id('group', { description: 'group whose atoms are taken out at the end', late: true }),
  }),
};

type Dynamic = ValueOf<typeof DYNAMIC>;

function customVector(atoms: Atoms, name: string): ArrayLike<number> {
  const column = atoms.columns.get(`i_${name}`) ?? atoms.columns.get(`d_${name}`);
  if (column) return column.array;
  throw new ScriptError(`There is no custom per-atom vector ${name}.`, {
    word: name,
    hint: /^[id]_/.test(name)
      ? `Leave out the prefix: ${name.slice(2)}`
      : `Define it first, as in: fix ID all property/atom i_${name}`,
  });
}

export function staticGroup(name: string, { groups }: Context, purpose: string): Group {
  const group = groups.require(name);
  if (!group.dynamic) return group;
  throw new ScriptError(`Group ${name} is dynamic, so it cannot ${purpose}.`, {
    word: name,
    hint: `To freeze its members: group ${name} static`,
  });
}

/** The atoms of the parent that pass the filters, as a flag an atom. */
function core({ parent: parentId, options }: Dynamic, context: Context): Uint8Array {
  const { atoms, groups, regions, variables } = context;
  const parent = staticGroup(parentId, context, 'be the parent of another');
  const tests: AtomTest[] = [];
  const nonZero = (values: ArrayLike<number>): number => tests.push((i) => values[i] !== 0);
  if (options.region !== undefined) tests.push(inRegion(atoms, regions.require(options.region)));
  if (options.var !== undefined) nonZero(variables.perAtom(options.var, groups.all));
  if (options.property !== undefined) nonZero(customVector(atoms, options.property));
  const chosen = new Uint8Array(atoms.count);
  for (const i of parent.indices()) chosen[i] = 1;
  for (const passes of tests) for (let i = 0; i < atoms.count; i++) if (chosen[i] && !passes(i)) chosen[i] = 0;
  return chosen;
}

function withNeighbors(chosen: Uint8Array, distance: number, context: Context): Uint8Array {
  const reached = chosen.slice();
  // The list holds pairs that are nearer than its cutoff; here the distance itself counts too.
  forEachPair(context, { cutoff: distance * (1 + 1e-9) }, (i, j, dx, dy, dz) => {
    if (chosen[i] !== chosen[j] && dx * dx + dy * dy + dz * dz <= distance * distance) reached[i] = reached[j] = 1;
  });
  return reached;
}

/** The order is fixed: the filters, `within`, `include`, `exclude`. */
function members(args: Dynamic, context: Context): AtomTest {
  const { within, include, exclude } = args.options;
  const filtered = core(args, context);
  const flags = within === undefined ? filtered : withNeighbors(filtered, within, context);
  const near: AtomTest = (i) => flags[i] === 1;
  const whole = include ? withWholeMolecules(context.atoms, near, 'include') : near;
  if (exclude === undefined) return whole;
  const excluded = context.groups.require(exclude);
  return (i) => whole(i) && !excluded.has(i);
}

export function dynamicRule(name: string, args: Dynamic, context: Context): GroupRule {
  const { atoms, clock, groups, script } = context;
  const { every, include, property } = args.options;
  if (args.parent === name) throw new ScriptError('A dynamic group cannot be its own parent.', { word: name });
  if (include) moleculeIds(atoms, 'include');
  if (property !== undefined) customVector(atoms, property);
  const { origin } = script;
  return {
    every,
    apply() {
      origin.guard(() => groups.require(name).assign(members(args, context)));
      clock.revision++;
    },
  };
}
