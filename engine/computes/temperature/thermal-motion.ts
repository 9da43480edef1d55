/** The heat of single atoms, for temperatures by chunk or by bin. */
import { ScriptError } from '../../../language/errors.ts';
import type { GroupContext } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';

/** The flow that a compute defines at the group's atoms, measured now. */
export function flowOf(biasId: string | undefined, { computes, group }: GroupContext): Float64Array | undefined {
  if (biasId === undefined) return undefined;
  const { bias } = computes.thermometer(biasId);
  if (!bias) throw new ScriptError(`Compute ${biasId} takes no flow out of the velocities.`, { word: biasId });
  bias.measure();
  return bias.at(group.indices());
}

/** m v² for atom i, without the flow. */
export function twiceKinetic({ atoms }: GroupContext, flow?: Float64Array): (i: number) => number {
  const { v } = atoms;
  const mass = atoms.masses();
  const squared = (k: number): number => (flow ? v[k] - flow[k] : v[k]) ** 2;
  return (i) => mass(i) * (squared(STRIDE * i) + squared(STRIDE * i + 1) + squared(STRIDE * i + 2));
}
