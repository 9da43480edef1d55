/** Arguments that many commands share. */
import {
  type Arg,
  choice,
  described,
  integer,
  number,
  type Pattern,
  triple,
  type ValueOf,
} from '../language/grammar/index.ts';
import { LARGEST_MARSAGLIA_SEED } from './math/marsaglia.ts';
import { norm, type Vector, vector } from './math/vector.ts';

/** The value of a `units` keyword. See `Lattice.scaleFor`. */
export const distanceUnits = choice('unit of distance', {
  lattice: 'Distances are in lattice spacings.',
  box: "Distances are in the script's own unit.",
}).default('lattice');

export const distance = (description: string): Arg<number> => number(description, { unit: 'distance' });

export const marsagliaSeed = integer('random seed', { min: 1, max: LARGEST_MARSAGLIA_SEED });

export const stepInterval = (description: string): Arg<number> => integer(description, { unit: 'steps', min: 1 });

/** 1 or 0. The description completes "whether ...". */
export function axisFlag(description: string): Arg<boolean> {
  return integer(`flag for whether ${description}`, { min: 0, max: 1 }).map((flag) => flag === 1);
}

export const randomSeed = integer('random seed', { min: 1, max: 2 ** 31 - 1 });

/** Three components, read as a vector of length 1. */
export function direction(name: string): Arg<Vector> {
  return triple((axis) => number(`${axis} component of the ${name}`)).map((given, reader) => {
    const length = norm(given);
    return length > 0 ? vector((axis) => given[axis] / length) : reader.fail(`The ${name} has no length.`);
  });
}

/** The value of a keyword among `settings`, the last time that it is given. */
export function lastSetting<Setting extends { kind: string; value: unknown }, Kind extends Setting['kind']>(
  given: readonly Setting[],
  kind: Kind,
): Extract<Setting, { kind: Kind }>['value'] | undefined {
  return given.findLast((setting): setting is Extract<Setting, { kind: Kind }> => setting.kind === kind)?.value;
}

/** Makes keywords of which reading one gives the change that it makes to a `Target`. */
export function keywordsChanging<Target>() {
  return <P extends Pattern>(
    description: string,
    pattern: P,
    apply: (value: ValueOf<P>, target: Target) => void,
  ): Arg<(target: Target) => void> => described(description, pattern).map((value) => (target) => apply(value, target));
}
