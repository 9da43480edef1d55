/** What barostats have in common: which components of the pressure they control, and towards what. */
import { ScriptError } from '../../../language/errors.ts';
import { type CaseOf, choice, described, number } from '../../../language/grammar/index.ts';
import type { GroupContext } from '../../definitions.ts';
import type { PressureSensor } from '../sensors.ts';
import { dampingTime } from '../thermostats/target.ts';
import { BOX_PARTS, type BoxPart, PART_EDGE, requireTilted } from './reshape.ts';

const TARGET = {
  start: number('pressure at the start of the run', { unit: 'pressure' }),
  stop: number('pressure at the end of the run', { unit: 'pressure' }),
  damping: dampingTime,
};

export const LENGTH_KEYWORDS = {
  iso: described('Controls the mean pressure, and scales all lengths alike.', TARGET),
  aniso: described('Controls each length by the pressure along it.', TARGET),
  x: described('Controls the length in x.', TARGET),
  y: described('Controls the length in y.', TARGET),
  z: described('Controls the length in z.', TARGET),
  couple: choice('set of lengths that scale alike', ['none', 'xyz', 'xy', 'yz', 'xz']),
};

export const TILT_KEYWORDS = {
  tri: described('Like aniso, and lets the tilts relax to zero shear stress.', TARGET),
  xy: described('Controls the tilt xy.', TARGET),
  xz: described('Controls the tilt xz.', TARGET),
  yz: described('Controls the tilt yz.', TARGET),
};

export const dilatedAtoms = choice('set of atoms that scale with the box', {
  all: 'All atoms.',
  partial: "Only the fix's group.",
});

type ControlSetting = CaseOf<typeof LENGTH_KEYWORDS & typeof TILT_KEYWORDS>;

function isControl(setting: { kind: string }): setting is ControlSetting {
  return setting.kind in LENGTH_KEYWORDS || setting.kind in TILT_KEYWORDS;
}

export class PressureControl {
  /** In Voigt order. */
  readonly targets: ({ start: number; stop: number; damping: number } | undefined)[] = BOX_PARTS.map(() => undefined);
  /** The indices of those that are set. */
  readonly controlled: readonly number[];
  /** Those of them that are lengths. */
  readonly axes: readonly number[];
  readonly isotropic: boolean;
  private coupled: number[] = [];

  /** Takes its own keywords from among a fix's. Later ones override earlier ones. */
  constructor(
    settings: readonly { kind: string }[],
    private readonly context: GroupContext,
  ) {
    const { dimension } = context.box;
    const present = [0, 1, 2, 3, 4, 5].filter((part) => PART_EDGE[part] < dimension);
    const lengths = present.filter((part) => part < 3);
    for (const { kind, value } of settings.filter(isControl)) {
      if (kind === 'couple') {
        this.coupled = value === 'xyz' ? lengths : [0, 1, 2].filter((axis) => value.includes('xyz'[axis]));
      } else if (kind === 'iso' || kind === 'aniso' || kind === 'tri') {
        this.coupled = kind === 'iso' ? lengths : [];
        for (const part of kind === 'tri' ? present : lengths)
          this.targets[part] = part < 3 ? value : { ...value, start: 0, stop: 0 };
      } else this.targets[BOX_PARTS.indexOf(kind)] = value;
    }
    this.controlled = this.targets.flatMap((target, part) => (target ? [part] : []));
    this.axes = this.controlled.filter((part) => part < 3);
    this.isotropic = this.coupled.length === dimension && this.axes.length === this.controlled.length;
    this.check();
  }

  get parts(): BoxPart[] {
    return this.controlled.map((part) => BOX_PARTS[part]);
  }

  /** The targets now; 0 for what is not controlled. */
  wanted(): number[] {
    const { fraction } = this.context.clock;
    return this.targets.map((target) => (target ? target.start + fraction * (target.stop - target.start) : 0));
  }

  /** The mean of the targets along the axes. */
  hydrostatic(): number {
    const wanted = this.wanted();
    return this.axes.reduce((sum, axis) => sum + wanted[axis], 0) / Math.max(this.axes.length, 1);
  }

  /** The pressure now, with coupled components replaced by their mean. */
  present(sensor: PressureSensor): number[] {
    const [xx, yy, zz, xy, xz, yz] = sensor.read(this.isotropic);
    const pressure = [xx, yy, zz, yz, xz, xy];
    const mean = this.coupled.reduce((sum, axis) => sum + pressure[axis], 0) / this.coupled.length;
    for (const axis of this.coupled) pressure[axis] = mean;
    return pressure;
  }

  private check(): void {
    const { box } = this.context;
    for (const part of this.controlled) {
      const [word, edge] = [BOX_PARTS[part], PART_EDGE[part]];
      if (edge >= box.dimension) throw new ScriptError(`In two dimensions, ${word} cannot be controlled.`, { word });
      if (!box.isPeriodic(edge)) {
        throw new ScriptError(`The box is not periodic in ${'xyz'[edge]}, so a barostat cannot control ${word}.`, {
          word,
          hint: 'Control only the periodic lengths, with the keywords x, y and z.',
        });
      }
      if (part >= 3) requireTilted(box, word);
    }
    const targets = this.coupled.map((axis) => JSON.stringify(this.targets[axis] ?? null));
    if (targets.some((target) => target === 'null' || target !== targets[0])) {
      throw new ScriptError(
        'Lengths that are coupled must all be controlled, with the same pressures and damping time.',
        { word: 'couple' },
      );
    }
  }
}
