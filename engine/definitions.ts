/** How commands and styles are declared: a name, a summary, a grammar, and the behaviour. */
import type { Declaration, Pattern, Rest, StyleKind, ValueOf } from '../language/grammar/index.ts';
import type { Compute } from './computes/compute.ts';
import type { Minimizer } from './dynamics/minimizers/minimizer.ts';
import type { Fix } from './fixes/fix.ts';
import type { Bonded } from './forces/bonded/bonded.ts';
import type { Kspace } from './forces/kspace/kspace.ts';
import type { Pair } from './forces/pair/pair.ts';
import type { Task } from './observer.ts';
import type { Dump } from './output/dumps/dump.ts';
import type { ThermoKeyword, ThermoStyle } from './output/thermo/columns.ts';
import type { Site } from './script/formula/site.ts';
import type { Term } from './script/formula/values.ts';
import type { Variable } from './script/variables/variables.ts';
import type { Group } from './system/groups.ts';
import type { Region } from './system/regions/region.ts';
import type { World } from './world.ts';

/** The fields of the world, to destructure, and the world itself for handing on. */
export type Context = Readonly<Omit<World, 'context' | 'close'>> & { readonly world: World };

/** For what has an ID and acts on a group: fixes, computes and dumps. */
export type GroupContext = Context & { readonly id: string; readonly group: Group };

/** A per-atom column that an atom style adds. */
export interface StyleColumn {
  readonly name: string;
  readonly integer?: boolean;
  readonly stride?: number;
  readonly initial?: number;
}

/** For each kind of declaration: what it is given, and what it makes. */
export interface Kinds {
  command: [Context, Task | undefined];
  atom: [Context, readonly StyleColumn[]];
  region: [Context, Region];
  pair: [Context, Pair];
  bond: [Context, Bonded];
  angle: [Context, Bonded];
  dihedral: [Context, Bonded];
  improper: [Context, Bonded];
  kspace: [Context, Kspace];
  fix: [GroupContext, Fix];
  compute: [GroupContext, Compute];
  /** `once` is for `write_dump`. Declare one with `defineDump`, in output/dumps/define.ts. */
  dump: [GroupContext & { readonly once: boolean }, Dump];
  minimizer: [Context, Minimizer];
  /** A style that gives no variable removes it. */
  variable: [Context & { readonly name: string }, Variable | undefined];
  function: [Site, Term];
  thermoStyle: [Context, ThermoStyle];
  thermoKeyword: [Context, ThermoKeyword];
}

export type Kind = keyof Kinds & StyleKind;

export interface Definition<K extends Kind = Kind> extends Declaration {
  readonly kind: K;
  /** Reads the style's words and makes it. */
  create(words: Rest, context: Kinds[K][0]): Kinds[K][1];
}

interface Heading<P extends Pattern> extends Pick<Declaration, 'name' | 'summary' | 'order' | 'anyTimeWith'> {
  readonly args: P;
}

export interface StyleSpec<K extends Kind, P extends Pattern> extends Heading<P> {
  /** The grammars of its `*_coeff` and `*_modify` commands, if it has any of its own. */
  readonly coeff?: Pattern;
  readonly modify?: Pattern;
  create(args: ValueOf<P>, context: Kinds[K][0]): Kinds[K][1];
}

export function definer<K extends Kind>(kind: K): <P extends Pattern>(spec: StyleSpec<K, P>) => Definition<K> {
  return ({ name, summary, order, anyTimeWith, args, coeff, modify, create }) => ({
    kind,
    name,
    summary,
    order,
    anyTimeWith,
    grammars: { args, coeff, modify },
    create: (words, context) => create(words.read(args), context),
  });
}

export const defineAtomStyle = definer('atom');
export const defineRegion = definer('region');
export const definePair = definer('pair');
export const defineFix = definer('fix');
export const defineMinimizer = definer('minimizer');
export const defineVariable = definer('variable');
export const defineThermoStyle = definer('thermoStyle');

export interface ComputeSpec<P extends Pattern> extends StyleSpec<'compute', P> {
  /** See `Compute.stateless`. */
  readonly stateless?: boolean | ((args: ValueOf<P>) => boolean);
}

export function defineCompute<P extends Pattern>({
  stateless = false,
  ...spec
}: ComputeSpec<P>): Definition<'compute'> {
  return definer('compute')<P>({
    ...spec,
    create: (args, context) =>
      Object.assign(spec.create(args, context), {
        stateless: typeof stateless === 'boolean' ? stateless : stateless(args),
      }),
  });
}

export interface CommandSpec<P extends Pattern> extends Heading<P> {
  /** A command that takes steps or runs other commands is a generator. */
  readonly run: ((args: ValueOf<P>, context: Context) => void) | ((args: ValueOf<P>, context: Context) => Task);
}

export function defineCommand<P extends Pattern>({ run, ...heading }: CommandSpec<P>): Definition<'command'> {
  const isTask = (result: unknown): result is Task => Object.prototype.toString.call(result) === '[object Generator]';
  return definer('command')({
    ...heading,
    create(args, context) {
      const result: unknown = run(args, context);
      return isTask(result) ? result : undefined;
    },
  });
}
