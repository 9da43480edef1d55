import { id } from '../../../language/grammar/index.ts';
import { defineCompute, type GroupContext } from '../../definitions.ts';
import { STRIDE } from '../../system/atoms.ts';
import type { Flow } from './bias.ts';
import { SubsetThermometer, temperatureCompute } from './thermometer.ts';

/** Outside the region, the whole velocity counts as flow. */
class OutsideRegion implements Flow {
  /** Members of the group that were inside at the last `fill`. */
  inside = 0;

  constructor(
    private readonly context: GroupContext,
    private readonly regionId: string,
  ) {}

  fill(members: Int32Array, flow: Float64Array): void {
    const { atoms, group, regions } = this.context;
    const { x, v } = atoms;
    const region = regions.require(this.regionId);
    let inside = 0;
    for (let member = 0; member < members.length; member++) {
      const k = STRIDE * members[member];
      const outside = region.contains(x[k], x[k + 1], x[k + 2]) ? 0 : 1;
      inside += 1 - outside;
      for (let along = k; along < k + 3; along++) flow[along] = outside * v[along];
    }
    if (members === group.indices()) this.inside = inside;
  }
}

export const tempRegion = defineCompute({
  name: 'temp/region',
  summary: 'The temperature of the atoms that are in a region now. A thermostat that uses it acts only on those.',
  stateless: true,
  args: { region: id('region') },
  create({ region }, context) {
    const flow = new OutsideRegion(context, region);
    const freedom = (extra: number): number => context.box.dimension * flow.inside - extra;
    return temperatureCompute(new SubsetThermometer(context, flow, () => flow.inside, freedom));
  },
});
