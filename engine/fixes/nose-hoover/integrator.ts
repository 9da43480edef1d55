import { ScriptError } from '../../../language/errors.ts';
import { lastSetting } from '../../arguments.ts';
import type { Thermometer } from '../../computes/temperature/thermometer.ts';
import type { GroupContext } from '../../definitions.ts';
import type { VectorResult } from '../../results.ts';
import { wrapAtoms } from '../../system/boundaries.ts';
import { blendVectors } from '../../system/vectors.ts';
import { type BoxPart, flipCell, refuseSharedParts } from '../box/reshape.ts';
import type { Fix } from '../fix.ts';
import { verlet } from '../integrators/nve.ts';
import type { Spins } from '../integrators/spins.ts';
import { type OwnCompute, PressureSensor, TemperatureSensor } from '../sensors.ts';
import { scaleVelocities, targetTemperature } from '../thermostats/target.ts';
import { Barostat, type Quantities } from './barostat.ts';
import { Chain } from './chain.ts';
import { barostatSettings, type NoseHooverSetting } from './keywords.ts';

/** The box flips somewhat beyond half a length, so that one that hovers there does not flip to and fro. */
const FLIP_AT = 0.6;

export interface Ensemble {
  readonly name: string;
  readonly thermostat: boolean;
  readonly barostat: boolean;
  readonly defaultChainLength?: number;
  readonly ownTemperature?: OwnCompute;
  /** For spheres. The thermostat scales these too. */
  readonly spins?: Spins;
  /** What is done to the velocities with the thermostat's factor, twice a step, if not just scaling. */
  readonly scale?: (thermometer: Thermometer, factor: number) => void;
}

/** Velocity Verlet between half steps of a Nosé-Hoover thermostat, a barostat, or both. */
export class NoseHoover implements Fix {
  readonly integrates = true;
  readonly changesBox: boolean;
  readonly boxParts: readonly BoxPart[];
  readonly temperature: TemperatureSensor;
  readonly pressure?: PressureSensor;
  readonly scalar = { extensive: true, value: () => this.reservoirEnergy() } as const;
  readonly vector: VectorResult;
  readonly state = { save: () => this.save(), restore: (values: readonly number[]) => this.restore(values) };
  private readonly thermostat?: {
    readonly start: number;
    readonly stop: number;
    readonly damping: number;
    readonly chain: Chain;
  };
  private readonly barostat?: Barostat;
  private readonly drag: number;
  /** k times the target temperature. */
  private kT = 0;
  private target = 0;
  /** Of the thermometer's atoms, as last measured or scaled. */
  private twiceKinetic = 0;
  private dof = 0;

  constructor(
    private readonly ensemble: Ensemble,
    private readonly given: readonly NoseHooverSetting[],
    protected readonly context: GroupContext,
  ) {
    const target = lastSetting(given, 'temp');
    const settings = barostatSettings(given, context);
    requireEnsemble(ensemble, target !== undefined, settings !== undefined);
    const length = lastSetting(given, 'tchain') ?? ensemble.defaultChainLength ?? 3;
    this.thermostat = target && { ...target, chain: new Chain(length, lastSetting(given, 'tloop') ?? 1) };
    this.drag = lastSetting(given, 'drag') ?? 0;
    // The kinetic part of the pressure is that of all atoms, whichever the fix moves.
    this.temperature = new TemperatureSensor(
      context,
      settings ? context.groups.all : context.group,
      ensemble.ownTemperature,
    );
    this.barostat = settings && new Barostat(settings, new PressureSensor(context, this.temperature), context);
    this.pressure = this.barostat?.sensor;
    this.changesBox = settings !== undefined;
    this.boxParts = settings?.control.parts ?? [];
    const values = (): number[] => this.elements().flatMap(([, numbers]) => numbers);
    this.vector = { extensive: false, length: values().length, values };
  }

  init(): void {
    refuseSharedParts(this.context, this.boxParts);
    this.ensemble.spins?.refusePoints();
  }

  setup(): void {
    const { thermostat, barostat } = this;
    this.measure();
    if (thermostat) {
      this.updateTarget();
      thermostat.chain.prime(this.kT);
    } else if (barostat) {
      barostat.referenceTemperature ||= lastSetting(this.given, 'ptemp') ?? this.presentTemperature();
      this.kT = this.context.units.boltzmann * barostat.referenceTemperature;
    }
    barostat?.setUp(this.kT);
  }

  initialIntegrate(): void {
    const { barostat, context } = this;
    barostat?.thermostat(this.kT);
    this.updateTarget();
    const { thermometer } = this.temperature;
    // Afresh, so that the run does not depend on whether anyone has looked at the temperature since the last step.
    thermometer.bias?.measure();
    this.advanceThermostat();
    if (!barostat) return this.advanceAtoms('drift');
    barostat.updateTarget();
    barostat.accelerate(thermometer, this.twiceKinetic);
    barostat.slowAtoms(thermometer);
    this.advanceAtoms('kick');
    barostat.move();
    blendVectors(context, 'x', 1, context.clock.dt, context.atoms.pointer('v'));
    barostat.move();
  }

  preExchange(): void {
    const flips = this.barostat && (lastSetting(this.given, 'flip') ?? true);
    if (flips && flipCell(this.context, FLIP_AT)) wrapAtoms(this.context);
  }

  finalIntegrate(): void {
    const { barostat, context } = this;
    const { thermometer } = this.temperature;
    this.advanceAtoms('kick');
    if (barostat && context.neighbors.age === 0) thermometer.bias?.measure();
    barostat?.slowAtoms(thermometer);
    this.measure();
    barostat?.accelerate(thermometer, this.twiceKinetic);
    this.advanceThermostat();
    barostat?.thermostat(this.kT);
  }

  reservoirEnergy(): number {
    return Object.values(this.report(true).energies)
      .flat()
      .reduce((sum, energy) => sum + energy, 0);
  }

  caption(index: number): string {
    return ['ecouple', ...this.elements().flatMap(([name, numbers]) => numbers.map((_, k) => `${name}[${k + 1}]`))][
      index
    ];
  }

  dispose(): void {
    this.temperature.dispose();
  }

  private advanceAtoms(half: 'drift' | 'kick'): void {
    verlet(half, this.context);
    this.ensemble.spins?.kick();
  }

  private measure(): void {
    const { thermometer } = this.temperature;
    const temperature = thermometer.temperature();
    this.dof = thermometer.dof;
    this.twiceKinetic = this.dof * this.context.units.boltzmann * temperature;
  }

  private presentTemperature(): number {
    const temperature = this.temperature.thermometer.temperature();
    if (temperature >= 1e-6) return temperature;
    throw new ScriptError("The temperature is 0, so it cannot set the barostat's mass.", {
      hint: 'Give the atoms velocities first, or name a temperature with the keyword ptemp.',
    });
  }

  private updateTarget(): void {
    const { thermostat, context } = this;
    if (!thermostat) return;
    this.target = targetTemperature(thermostat, context);
    this.kT = context.units.boltzmann * this.target;
    this.setMasses();
  }

  private setMasses(): void {
    const mass = this.kT * (this.thermostat?.damping ?? 0) ** 2;
    this.thermostat?.chain.setMasses(this.dof * mass, mass);
  }

  private advanceThermostat(): void {
    const { thermostat, context, kT } = this;
    if (!thermostat) return;
    const { chain, damping } = thermostat;
    const { dt } = context.clock;
    const drag = 1 - (dt * this.drag) / (damping * chain.loops);
    this.setMasses();
    const wanted = this.dof * context.units.boltzmann * this.target;
    const factor = chain.advance({ present: this.twiceKinetic, wanted, kT, dt, drag });
    if (this.ensemble.scale) this.ensemble.scale(this.temperature.thermometer, factor);
    else scaleVelocities(context, this.temperature.thermometer, factor);
    this.ensemble.spins?.scale(factor);
    this.twiceKinetic *= factor * factor;
  }

  private report(conserved: boolean): Quantities {
    const { kT } = this;
    const chain = this.thermostat?.chain;
    const cell = this.barostat?.report(kT, conserved);
    return {
      variables: { ...(chain && { eta: [...chain.positions], eta_dot: [...chain.velocities] }), ...cell?.variables },
      energies: {
        ...(chain && { PE_eta: chain.potentialEnergies(this.dof * kT, kT), KE_eta: chain.kineticEnergies() }),
        ...cell?.energies,
      },
    };
  }

  private elements(): [string, number[]][] {
    const { variables, energies } = this.report(false);
    return Object.entries({ ...variables, ...energies });
  }

  /** Each of the two parts follows a flag that says whether it is there. */
  private save(): number[] {
    return [this.thermostat?.chain, this.barostat].flatMap((part) => (part ? [1, ...part.save()] : [0]));
  }

  private restore(values: readonly number[]): void {
    let read = 0;
    const take = (count: number): number[] => {
      if (count >= 0 && read + count <= values.length) return values.slice(read, (read += count));
      throw new ScriptError(`The state of fix ${this.context.id} in the restart file is damaged.`, {
        hint: 'Give the fix another ID to start afresh.',
      });
    };
    for (const part of [this.thermostat?.chain, this.barostat]) if (take(1)[0]) part?.restore(take);
  }
}

function requireEnsemble(
  { name, thermostat, barostat, spins }: Ensemble,
  hasTemperature: boolean,
  hasPressure: boolean,
): void {
  const fitting = hasTemperature ? (hasPressure ? 'npt' : 'nvt') : hasPressure ? 'nph' : 'nve';
  const refuse = (problem: string): never => {
    throw new ScriptError(`fix ${name} ${problem}.`, {
      word: name,
      hint: `The style for these keywords is ${fitting}${spins ? '/sphere' : ''}.`,
    });
  };
  if (thermostat !== hasTemperature) refuse(thermostat ? 'needs the keyword temp' : 'does not control the temperature');
  if (barostat !== hasPressure)
    refuse(barostat ? 'needs a pressure keyword such as iso' : 'does not control the pressure');
}
