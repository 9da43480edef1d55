import { ScriptError } from '../../../language/errors.ts';
import { type Arg, described, number, settings } from '../../../language/grammar/index.ts';
import { lastSetting } from '../../arguments.ts';
import { defineFix, type GroupContext } from '../../definitions.ts';
import type { ExtraCoordinates } from '../../dynamics/minimizers/minimizer.ts';
import type { Bounds } from '../../math/vector.ts';
import type { Group } from '../../system/groups.ts';
import { PressureSensor, TemperatureSensor } from '../sensors.ts';
import { CELL_KEYWORDS, cellSettings, type CellSettings } from './cell-settings.ts';
import { dilatedAtoms, LENGTH_KEYWORDS, PressureControl } from './pressure-control.ts';
import { cellParts, inverseParts, PART_AXIS, PART_EDGE, refuseSharedParts, reshape } from './reshape.ts';
import { congruence, strainEnergy } from './strain.ts';

const [X, Y, Z, YZ, XZ, XY] = [0, 1, 2, 3, 4, 5];

interface RelaxSettings extends CellSettings {
  readonly control: PressureControl;
  readonly sensor: PressureSensor;
  readonly dilated: Group;
  /** The largest strain in one iteration. */
  readonly vmax: number;
}

/**
 * The parts of the cell h as coordinates, each in units of a reference length. Their energy is
 * P (V - V₀) + ½ Tr(Σ h hᵀ), where P is the mean target and Σ is the rest of the target stress, taken to the reference
 * cell. Parrinello and Rahman, J. Appl. Phys. 52, 7182 (1981).
 */
class CellCoordinates implements ExtraCoordinates {
  /** The part that each coordinate is. One stands for all lengths if they scale alike. */
  private readonly parts: readonly number[];
  private readonly axes: readonly number[];
  private readonly hydrostatic: number;
  /** The cell when the minimisation began, and when the reference was last renewed. */
  private first: readonly number[] = [];
  private reference = { cell: this.first, volume: 0 };
  private sigma: readonly number[] = [];
  private start?: Bounds & { readonly cell: readonly number[] };

  constructor(
    private readonly settings: RelaxSettings,
    private readonly context: GroupContext,
  ) {
    const { control } = settings;
    this.parts = control.isotropic ? [X] : control.controlled;
    this.axes = control.axes;
    this.hydrostatic = control.hydrostatic();
    this.begin();
  }

  get count(): number {
    return this.parts.length;
  }

  get energy(): number {
    const { box, units } = this.context;
    const elastic = this.isStrained ? strainEnergy(this.sigma, cellParts(box)) : 0;
    return (this.hydrostatic * (this.volume - this.reference.volume) + elastic) / units.nktv2p;
  }

  private get isStrained(): boolean {
    return this.settings.deviatoric && !this.settings.control.isotropic;
  }

  /** A length that is not controlled counts as it was in the reference, even if it is shrink-wrapped. */
  private get volume(): number {
    const { lengths } = this.context.box;
    return this.axes.reduce(
      (volume, axis) => (volume * lengths[axis]) / this.reference.cell[axis],
      this.reference.volume,
    );
  }

  begin(): void {
    this.first = cellParts(this.context.box);
    this.takeReference();
  }

  evaluate(): { energy: number; forces: number[] } {
    const { control, sensor } = this.settings;
    const { box, units } = this.context;
    const [pressure, cell] = [control.present(sensor), cellParts(box)];
    const { reference, sigma, volume } = this;
    const [a, b, c, d, e, f] = cell;
    // The upper triangle of h Σ.
    const elastic = [
      a * sigma[X] + f * sigma[XY] + e * sigma[XZ],
      b * sigma[Y] + d * sigma[YZ],
      c * sigma[Z],
      b * sigma[YZ] + d * sigma[Z],
      a * sigma[XZ] + f * sigma[YZ] + e * sigma[Z],
      a * sigma[XY] + f * sigma[Y] + e * sigma[YZ],
    ];
    const forces = this.parts.map((part) => {
      const edge = PART_EDGE[part];
      const area = volume / (this.axes.includes(edge) ? cell : reference.cell)[edge];
      const push = (pressure[part] - (part <= Z ? this.hydrostatic : 0)) * area - (this.isStrained ? elastic[part] : 0);
      return ((control.isotropic ? box.dimension : 1) * push * reference.cell[PART_AXIS[part]]) / units.nktv2p;
    });
    return { energy: this.energy, forces };
  }

  mark(): void {
    const { box } = this.context;
    this.start = { lo: [...box.lo], hi: [...box.hi], cell: cellParts(box) };
  }

  move(changes: readonly number[]): void {
    const { context, first, reference, start } = this;
    const { control, dilated, fixedPoint, scaledTilts } = this.settings;
    const { box } = context;
    if (!start) return;
    const strain = (part: number): number => changes[control.isotropic ? 0 : this.parts.indexOf(part)];
    reshape(context, dilated, () => {
      for (const axis of this.axes) {
        const growth = (strain(axis) * first[axis]) / start.cell[axis];
        if (growth <= -1) throw new ScriptError('The box would shrink to nothing.', { hint: 'Use a smaller vmax.' });
        for (const side of ['lo', 'hi'] as const)
          box[side][axis] = start[side][axis] + (start[side][axis] - fixedPoint[axis]) * growth;
      }
      const cell = cellParts(box);
      for (const part of scaledTilts) cell[part] = (cell[PART_EDGE[part]] * first[part]) / first[PART_EDGE[part]];
      for (const part of this.parts.filter((candidate) => candidate > Z))
        cell[part] = start.cell[part] + strain(part) * reference.cell[PART_AXIS[part]];
      box.tilt = [cell[XY], cell[XZ], cell[YZ]];
    });
  }

  longestStep(direction: readonly number[]): number {
    const longest = this.settings.vmax / Math.max(...direction.map(Math.abs));
    return this.settings.control.isotropic ? longest : Math.min(longest, 1);
  }

  rebase(): boolean {
    const { deviatoric, resetEvery } = this.settings;
    const { step, beginStep } = this.context.clock;
    const due = deviatoric && resetEvery > 0 && (step - beginStep) % resetEvery === 0;
    if (due) this.takeReference();
    return due;
  }

  private takeReference(): void {
    const { box } = this.context;
    const { first } = this;
    const inverse = inverseParts(box);
    this.reference = { cell: cellParts(box), volume: box.volume };
    const stress = this.settings.control.wanted();
    for (const axis of this.axes) stress[axis] -= this.hydrostatic;
    // In a tilted cell the energy is stationary where the stress is the target times (h⁻¹)ᵀ diag(h); this undoes that.
    stress[Y] -= stress[YZ] * inverse[YZ] * first[Y];
    stress[XY] -= stress[XZ] * inverse[YZ] * first[Y];
    stress[X] -= (stress[XY] * inverse[XY] + stress[XZ] * inverse[XZ]) * first[X];
    this.sigma = congruence(inverse, stress).map((value) => value * box.volume);
  }
}

/** In the form of a barostat's target, which here neither ramps nor has a damping time. */
function target(description: string): Arg<{ start: number; stop: number; damping: number }> {
  const pressure = described(description, number('target pressure', { unit: 'pressure' }));
  return pressure.map((value) => ({ start: value, stop: value, damping: 0 }));
}

export const boxRelax = defineFix({
  name: 'box/relax',
  summary:
    'Lets minimize change the box until the pressure of the forces meets a target. The scalar is the energy that ' +
    'this adds to what is minimised.',
  args: settings({
    iso: target('Scales all lengths alike.'),
    aniso: target('Varies each length by itself.'),
    tri: target('Like aniso, and lets the tilts relax to zero shear stress.'),
    x: target('Varies the length in x.'),
    y: target('Varies the length in y.'),
    z: target('Varies the length in z.'),
    xy: target('Varies the tilt xy.'),
    xz: target('Varies the tilt xz.'),
    yz: target('Varies the tilt yz.'),
    couple: LENGTH_KEYWORDS.couple,
    dilate: dilatedAtoms,
    vmax: number('largest strain in one iteration, by default 0.0001', { above: 0 }),
    ...CELL_KEYWORDS,
  }),
  create(given, context) {
    const { group, groups } = context;
    const control = new PressureControl(given, context);
    if (control.controlled.length === 0) throw new ScriptError('fix box/relax needs a target, such as: iso 0.0');
    const cell = cellSettings(given, control, context);
    const temperature = new TemperatureSensor(context, groups.all);
    const sensor = new PressureSensor(context, temperature);
    // Velocities play no part in a minimum, so its own pressure has no kinetic term.
    const { barometer } = sensor;
    barometer.temperatureId = undefined;
    const dilated = lastSetting(given, 'dilate') === 'partial' ? group : groups.all;
    const vmax = lastSetting(given, 'vmax') ?? 1e-4;
    const coordinates = new CellCoordinates({ ...cell, control, sensor, dilated, vmax }, context);
    return {
      temperature: {
        use(id) {
          temperature.use(id);
          barometer.temperatureId = undefined;
        },
      },
      pressure: sensor,
      changesBox: true,
      boxParts: control.parts,
      extraCoordinates: coordinates,
      scalar: { extensive: true, value: () => coordinates.energy },
      init() {
        refuseSharedParts(context, control.parts);
        coordinates.begin();
      },
      dispose: () => temperature.dispose(),
    };
  },
});
