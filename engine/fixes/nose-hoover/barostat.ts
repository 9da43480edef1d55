import { ScriptError } from '../../../language/errors.ts';
import type { Thermometer } from '../../computes/temperature/thermometer.ts';
import type { GroupContext } from '../../definitions.ts';
import { blowUpHint } from '../../dynamics/blow-up.ts';
import { mapVectors } from '../../system/vectors.ts';
import type { CellSettings } from '../box/cell-settings.ts';
import type { PressureControl } from '../box/pressure-control.ts';
import { BOX_PARTS, cellParts, inverseParts, PART_AXIS, PART_EDGE, reshape } from '../box/reshape.ts';
import { congruence, strainEnergy } from '../box/strain.ts';
import type { PressureSensor } from '../sensors.ts';
import type { Chain } from './chain.ts';

const [YZ, XZ, XY] = [3, 4, 5];
/** A tilt beyond this share of a length means that the cell is running away. */
const MOST_TILT = 1.5;

/** The elements of the fix's vector, in order, under the names that LAMMPS's manual gives them. */
export type Quantities = Record<'variables' | 'energies', Record<string, number[]>>;

export interface BarostatSettings extends CellSettings {
  readonly control: PressureControl;
  readonly chain: Chain;
  readonly drag: number;
  readonly mtk: boolean;
  readonly dilatedGroup: string;
}

/**
 * The cell as a dynamical variable, with a strain ω for each of its parts. The equations are those of Shinoda, Shiga
 * and Mikami, Phys. Rev. B 69, 134103 (2004); the splitting is that of Tuckerman et al., J. Phys. A 39, 5629 (2006).
 */
export class Barostat {
  /** The temperature that sets the masses if there is no thermostat. */
  referenceTemperature = 0;
  private strains = BOX_PARTS.map(() => 0);
  private rates = BOX_PARTS.map(() => 0);
  private masses = BOX_PARTS.map(() => 0);
  private referenceVolume = 0;
  private referenceInverse = BOX_PARTS.map(() => 0);
  /** The mean of the targets along the axes, and what is left of the target tensor, taken to the reference cell. */
  private hydrostatic = 0;
  private sigma = BOX_PARTS.map(() => 0);
  private readonly axes: readonly number[];
  private readonly fastest: number;

  constructor(
    readonly settings: BarostatSettings,
    readonly sensor: PressureSensor,
    private readonly context: GroupContext,
  ) {
    const { axes, targets } = settings.control;
    this.axes = axes;
    this.fastest = Math.max(...targets.map((target) => (target ? 1 / target.damping : 0)));
  }

  private get dragFactor(): number {
    return 1 - (this.context.clock.dt * this.fastest * this.settings.drag) / this.settings.chain.loops;
  }

  private get isTilting(): boolean {
    return this.axes.length < this.settings.control.controlled.length;
  }

  /** The share of each atom in the corrections of Martyna, Tobias and Klein. */
  private get mtkShare(): number {
    return this.settings.mtk && this.axes.length > 0 ? 1 / (this.axes.length * this.context.atoms.count) : 0;
  }

  setUp(kT: number): void {
    const { control, chain } = this.settings;
    if (this.referenceVolume === 0) this.takeReference();
    this.updateTarget();
    this.masses = control.targets.map((target) =>
      target ? (this.context.atoms.count + 1) * kT * target.damping ** 2 : 0,
    );
    chain.setMasses(kT / this.fastest ** 2, kT / this.fastest ** 2);
    chain.prime(kT);
  }

  updateTarget(): void {
    const { clock } = this.context;
    const { control, deviatoric, resetEvery } = this.settings;
    const wanted = control.wanted();
    this.hydrostatic = control.hydrostatic();
    if (!deviatoric) return;
    if (resetEvery > 0 && (clock.step - clock.beginStep) % resetEvery === 0) this.takeReference();
    const excess = wanted.map((value, part) => this.referenceVolume * (part < 3 ? value - this.hydrostatic : value));
    this.sigma = congruence(this.referenceInverse, excess);
  }

  /** Half a step of the cell's own thermostat. */
  thermostat(kT: number): void {
    const { control, chain } = this.settings;
    const present = this.rates.reduce((sum, rate, part) => sum + this.masses[part] * rate * rate, 0);
    const wanted = (control.isotropic ? 1 : control.controlled.length) * kT;
    const factor = chain.advance({ present, wanted, kT, dt: this.context.clock.dt, drag: this.dragFactor });
    for (const part of control.controlled) this.rates[part] *= factor;
  }

  /** Half a kick to the strain rates. `twiceKinetic` is that of the thermometer's atoms. */
  accelerate(thermometer: Thermometer, twiceKinetic: number): void {
    const { box, clock, units } = this.context;
    const { control, deviatoric } = this.settings;
    const pressure = control.present(this.sensor);
    const tensor = control.isotropic ? undefined : thermometer.tensor();
    const correction = this.mtkShare * (tensor ? this.axes.reduce((sum, axis) => sum + tensor[axis], 0) : twiceKinetic);
    const elastic = deviatoric ? congruence(cellParts(box), this.sigma) : undefined;
    const { volume } = box;
    for (const part of control.controlled) {
      const excess = (pressure[part] - (part < 3 ? this.hydrostatic : 0)) * volume - (elastic?.[part] ?? 0);
      const force = excess / units.nktv2p + (part < 3 ? correction : 0);
      this.rates[part] = (this.rates[part] + (0.5 * clock.dt * force) / this.masses[part]) * this.dragFactor;
    }
  }

  /** Half a step of the cell's effect on the thermal velocities. */
  slowAtoms({ bias }: Thermometer): void {
    const { clock, group } = this.context;
    const { rates } = this;
    const correction = this.mtkShare * this.axes.reduce((sum, axis) => sum + rates[axis], 0);
    const [fx, fy, fz] = rates.map((rate) => Math.exp(-0.25 * clock.dt * (rate + correction)));
    const [yz, xz, xy] = rates.slice(YZ).map((rate) => 0.5 * clock.dt * rate);
    bias?.removeFrom(group.indices());
    mapVectors(this.context, 'v', { first: [fx, fy, fz, -yz * fz, -xz * fz, -xy * fy], second: [fx, fy, fz, 0, 0, 0] });
    bias?.restore();
  }

  /** Half a step of the cell, which carries the atoms along. */
  move(): void {
    const { box, clock, groups } = this.context;
    const { rates } = this;
    const { fixedPoint, scaledTilts, dilatedGroup } = this.settings;
    const half = 0.5 * clock.dt;
    for (let part = 0; part < 6; part++) this.strains[part] += half * rates[part];
    reshape(this.context, groups.require(dilatedGroup), () => {
      const cell = cellParts(box);
      this.lean(cell, half);
      for (const axis of this.axes) {
        const factor = Math.exp(half * rates[axis]);
        for (const face of [box.lo, box.hi]) face[axis] = (face[axis] - fixedPoint[axis]) * factor + fixedPoint[axis];
        for (const part of scaledTilts) if (PART_EDGE[part] === axis) cell[part] *= factor;
      }
      // As in LAMMPS, the second half of the tilts' motion still uses the earlier lengths.
      this.lean(cell, half);
      box.tilt = [cell[XY], cell[XZ], cell[YZ]];
      this.refuseRunaway(cell);
    });
  }

  /** As in LAMMPS, the vector counts kT once for the first of the chain, and the conserved energy once for each part. */
  report(kT: number, conserved: boolean): Quantities {
    const { box, units } = this.context;
    const { control, chain, deviatoric } = this.settings;
    const shown = [0, 1, 2, 3, 4, 5].slice(0, control.isotropic ? 1 : this.isTilting ? 6 : 3);
    const copies = control.isotropic ? this.axes.length : 1;
    const work = (this.hydrostatic * (box.volume - this.referenceVolume)) / units.nktv2p;
    return {
      variables: {
        omega: shown.map((part) => this.strains[part]),
        omega_dot: shown.map((part) => this.rates[part]),
        etap: [...chain.positions],
        etap_dot: [...chain.velocities],
      },
      energies: {
        PE_omega: shown.map((part) => (this.axes.includes(part) ? (copies * work) / this.axes.length : 0)),
        KE_omega: shown.map((part) => 0.5 * copies * this.masses[part] * this.rates[part] ** 2),
        PE_etap: chain.potentialEnergies((conserved ? control.controlled.length : 1) * kT, kT),
        KE_etap: chain.kineticEnergies(),
        PE_strain: deviatoric ? [strainEnergy(this.sigma, cellParts(box)) / units.nktv2p] : [],
      },
    };
  }

  save(): number[] {
    const { chain, deviatoric } = this.settings;
    const reference = deviatoric ? [1, ...this.referenceInverse] : [0];
    return [
      ...this.strains,
      ...this.rates,
      this.referenceVolume,
      this.referenceTemperature,
      ...chain.save(),
      ...reference,
    ];
  }

  restore(take: (count: number) => number[]): void {
    this.takeReference();
    this.strains = take(6);
    this.rates = take(6).map((rate, part) => (this.settings.control.targets[part] ? rate : 0));
    [this.referenceVolume, this.referenceTemperature] = take(2);
    this.settings.chain.restore(take);
    if (take(1)[0]) this.referenceInverse = take(6);
  }

  private takeReference(): void {
    this.referenceVolume = this.context.box.volume;
    this.referenceInverse = inverseParts(this.context.box);
  }

  /** dh/dt = ω' h for the tilts over half of `time`, in a symmetric sequence. */
  private lean(cell: number[], time: number): void {
    const { rates } = this;
    const advance = (part: number, span: number): void => {
      if (!this.settings.control.targets[part]) return;
      const factor = Math.exp(0.5 * span * rates[PART_AXIS[part]]);
      const rate = rates[part] * cell[PART_EDGE[part]] + (part === XZ ? rates[XY] * cell[YZ] : 0);
      cell[part] = (cell[part] * factor + span * rate) * factor;
    };
    advance(XZ, time / 4);
    advance(YZ, time / 2);
    advance(XY, time / 2);
    advance(XZ, time / 4);
  }

  private refuseRunaway(cell: readonly number[]): void {
    const { box, clock } = this.context;
    const leaning = [YZ, XZ, XY].find((part) => Math.abs(cell[part]) > MOST_TILT * cell[PART_AXIS[part]]);
    if (leaning === undefined && box.volume > 0 && box.volume < Infinity) return;
    const what =
      leaning === undefined
        ? `the volume is ${box.volume}`
        : `the tilt ${BOX_PARTS[leaning]} is over ${MOST_TILT} box lengths`;
    throw new ScriptError(`On step ${clock.step} ${what}: the cell is too far from equilibrium.`, {
      hint: blowUpHint(
        this.context,
        'Minimise first, or use a longer damping time. A liquid has no shear stiffness, so use iso for it.',
      ),
    });
  }
}
