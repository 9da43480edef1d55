/** The keywords of the fixes that can change the cell's shape to meet a stress. */
import { ScriptError } from '../../../language/errors.ts';
import { type CaseOf, described, integer, number, triple, yesNo } from '../../../language/grammar/index.ts';
import { lastSetting } from '../../arguments.ts';
import type { GroupContext } from '../../definitions.ts';
import { type ReadonlyVector, vector } from '../../math/vector.ts';
import type { PressureControl } from './pressure-control.ts';
import { BOX_PARTS, cellParts, PART_EDGE } from './reshape.ts';

export const CELL_KEYWORDS = {
  nreset: integer('interval between renewals of the reference cell, or 0 for never', { unit: 'steps', min: 0 }),
  scalexy: yesNo('xy scales with the length in y'),
  scalexz: yesNo('xz scales with the length in z'),
  scaleyz: yesNo('yz scales with the length in z'),
  fixedpoint: described(
    'The point that stays in place as the box scales, by default its centre.',
    triple((axis) => number(`${axis} of the point`, { unit: 'distance' })),
  ),
};
type CellSetting = CaseOf<typeof CELL_KEYWORDS>;

export interface CellSettings {
  /** Whether a target was given for a single component, so that the stress may not be hydrostatic. */
  readonly deviatoric: boolean;
  /** Steps between renewals of the reference cell, or 0. */
  readonly resetEvery: number;
  readonly fixedPoint: ReadonlyVector;
  /** The tilts that scale with their edge. */
  readonly scaledTilts: readonly number[];
}

/** By default, a tilt that is not zero and not itself controlled. */
function scaledTilts(given: readonly CellSetting[], control: PressureControl, { box }: GroupContext): number[] {
  return (['scaleyz', 'scalexz', 'scalexy'] as const).flatMap((word, k) => {
    const part = 3 + k;
    const possible = PART_EDGE[part] < box.dimension && box.isPeriodic(PART_EDGE[part]) && !control.targets[part];
    const asked = lastSetting(given, word);
    if (asked && !possible) {
      throw new ScriptError(
        `${word} yes needs a box that is periodic in ${word.at(-1)}, and no control of ${BOX_PARTS[part]}.`,
        { word },
      );
    }
    return (asked ?? (possible && cellParts(box)[part] !== 0)) ? [part] : [];
  });
}

/** Takes its own keywords from among a fix's. */
export function cellSettings(
  all: readonly { kind: string }[],
  control: PressureControl,
  context: GroupContext,
): CellSettings {
  const { box } = context;
  const given = all.filter((setting): setting is CellSetting => setting.kind in CELL_KEYWORDS);
  return {
    deviatoric: all.some(({ kind }) => BOX_PARTS.some((part) => part === kind)),
    resetEvery: lastSetting(given, 'nreset') ?? 0,
    fixedPoint: lastSetting(given, 'fixedpoint') ?? vector((axis) => 0.5 * (box.lo[axis] + box.hi[axis])),
    scaledTilts: scaledTilts(given, control, context),
  };
}
