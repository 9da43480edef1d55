/** The fix behind all the rigid styles. */
import { ScriptError } from '../../../language/errors.ts';
import type { KeywordValues } from '../../../language/grammar/index.ts';
import type { GroupContext } from '../../definitions.ts';
import { sumOfTensors } from '../../math/tensor.ts';
import { vector, type Vector } from '../../math/vector.ts';
import type { Group } from '../../system/groups.ts';
import type { Insertable } from '../../system/molecules.ts';
import { LENGTH_KEYWORDS, PressureControl } from '../box/pressure-control.ts';
import type { Fix, Placement } from '../fix.ts';
import { BodyBarostat } from './barostat.ts';
import { Bodies } from './bodies.ts';
import type { Body, Rotor } from './body.ts';
import { bodiesText, readBodies, type StatedBody } from './infile.ts';
import type { KEYWORDS, SMALL_KEYWORDS } from './keywords.ts';
import { type BodyStyle, byMiddleAtom, findBodies } from './membership.ts';
import type { Reading } from './readings.ts';
import { BodyThermostat, langevinBath, twiceKinetic } from './thermostats.ts';

export interface Variety {
  readonly name: string;
  readonly small?: boolean;
  readonly rotor: Rotor;
  readonly thermostat?: boolean;
  readonly barostat?: boolean;
  readonly reading: Reading;
}

type Options = Partial<KeywordValues<typeof KEYWORDS & typeof SMALL_KEYWORDS>>;

const DEFAULT_CHAINS = { length: 10, loops: 1, order: 3 };

function checkEnsemble(
  { name, small, thermostat, barostat }: Variety,
  hasTemperature: boolean,
  hasPressure: boolean,
): void {
  const fitting = hasTemperature ? (hasPressure ? 'npt' : 'nvt') : hasPressure ? 'nph' : 'nve';
  const hint = `The style for these keywords is rigid/${fitting}${small ? '/small' : ''}.`;
  if (thermostat && !hasTemperature)
    throw new ScriptError(`Fix ${name} needs a temperature.`, { hint: 'Add: temp Tstart Tstop Tdamp' });
  if (barostat && !hasPressure)
    throw new ScriptError(`Fix ${name} needs a pressure.`, { hint: 'Add: iso Pstart Pstop Pdamp' });
  if (hasTemperature === Boolean(thermostat) && hasPressure === Boolean(barostat)) return;
  throw new ScriptError(`Fix ${name} does not control the ${hasPressure && !barostat ? 'pressure' : 'temperature'}.`, {
    word: name,
    hint,
  });
}

/** The keywords `force` and `torque`. */
function switchComponents(bodies: readonly Body[], options: Options, dimension: number): void {
  for (const kind of ['force', 'torque'] as const) {
    for (const { bodies: range, acts } of options[kind] ?? []) {
      const { word, first, last = bodies.length } = range;
      if (first < 1 || first > last || last > bodies.length)
        throw new ScriptError(`The bodies are 1 to ${bodies.length}, so ${word} is out of range.`, { word });
      if (dimension === 2 && (kind === 'force' ? acts[2] : acts[0] || acts[1]))
        throw new ScriptError(`This ${kind} would take bodies out of the plane.`, { word: kind });
      for (const body of bodies.slice(first - 1, last)) body[`${kind}Mask`] = vector((axis) => Number(acts[axis]));
    }
  }
}

export class RigidIntegrator implements Fix {
  readonly integrates = true;
  readonly bodies: NonNullable<Fix['bodies']> = {
    forces: 'late',
    recounts: false,
    twiceKinetic: () => twiceKinetic(this.set.present, this.context),
    stop: (motion) => this.stop(motion),
  };
  readonly changesBox: boolean;
  readonly boxParts: Fix['boxParts'];
  readonly temperature: Fix['temperature'];
  readonly pressure: Fix['pressure'];
  readonly template?: string;
  readonly scalar: NonNullable<Fix['scalar']>;
  readonly array: Fix['array'];
  readonly virial: Fix['virial'];
  readonly state: Fix['state'];
  private readonly set: Bodies;
  private readonly thermostat?: BodyThermostat;
  private readonly barostat?: BodyBarostat;
  private readonly bath?: (bodies: readonly Body[]) => void;
  private readonly stated?: Map<number, StatedBody>;
  private measured = false;
  private readonly warned = new Set<string>();

  constructor(
    private readonly variety: Variety,
    style: BodyStyle,
    private readonly options: Options,
    private readonly context: GroupContext,
  ) {
    const { box, log } = context;
    const targets = Object.keys(LENGTH_KEYWORDS).flatMap((kind) => {
      const value = options[kind as keyof typeof LENGTH_KEYWORDS];
      return value === undefined ? [] : { kind, value };
    });
    const control = new PressureControl(targets, context);
    checkEnsemble(variety, options.temp !== undefined, control.controlled.length > 0);
    const found = findBodies(style, context);
    const lone = variety.small ? undefined : found.find(([, members]) => members.length < 2);
    if (lone)
      throw new ScriptError(`Rigid body ${lone[0]} has ${lone[1].length === 0 ? 'no atoms' : 'only one atom'}.`);
    if (!variety.small && found.length === 0) throw new ScriptError(`Group ${context.group.name} has no atoms.`);
    if (options.tparam && !variety.thermostat && !variety.barostat)
      throw new ScriptError(`Fix ${variety.name} has no Nosé-Hoover thermostat for tparam to set.`, { word: 'tparam' });
    if (options.infile) this.stated = readBodies(options.infile, new Set(found.map(([label]) => label)), context);
    const set = (this.set = new Bodies(context));
    for (const [label, members] of variety.small ? byMiddleAtom(found, context) : found) set.add(label, members);
    try {
      switchComponents(set.all, options, box.dimension);
    } catch (error) {
      set.dispose();
      throw error;
    }
    log.write(`  ${found.length} rigid bodies with ${set.all.reduce((sum, { size }) => sum + size, 0)} atoms\n`);

    this.template = options.mol;
    this.bath = options.langevin && langevinBath(options.langevin, context);
    const { temp, tparam = DEFAULT_CHAINS, pchain = DEFAULT_CHAINS.length, dilate = 'all' } = options;
    if (temp) this.thermostat = new BodyThermostat(temp, tparam, context);
    if (variety.barostat) this.barostat = new BodyBarostat(control, { ...tparam, length: pchain }, dilate, context);
    this.changesBox = this.barostat !== undefined;
    this.boxParts = this.barostat?.control.parts;
    this.temperature = this.barostat?.temperature;
    this.pressure = this.barostat?.pressure;
    if (this.thermostat ?? this.barostat)
      this.state = { save: () => this.save(), restore: (values) => this.restore(values) };
    const value = (): number =>
      variety.reading.value(set.present, context) + (this.thermostat?.energy ?? 0) + (this.barostat?.energy ?? 0);
    this.scalar = { extensive: variety.reading.extensive, value };
    const row = (body: Body): number[] => [body.center, body.velocity, body.force, body.torque, body.image].flat();
    if (!variety.small)
      this.array = { extensive: false, rows: found.length, columns: 15, values: () => set.all.flatMap(row) };
    this.virial = { included: true, total: () => sumOfTensors(set.virial), perAtom: () => set.virial };
  }

  init(): void {
    const { fixes, id } = this.context;
    const earlier = fixes.before(id).find(({ fix }) => fix.changesBox);
    if (earlier) {
      const hint = 'Define the rigid fix first.';
      throw new ScriptError(`Fix ${earlier.id} changes the box, so it must come after fix ${id}.`, { hint });
    }
    const later = fixes.after(id).find(({ fix }) => fix.postForce && !fix.bodies);
    if (later && this.bodies.forces === 'early')
      this.warnOnce(`With bodyforces early, the bodies of fix ${id} do not feel the forces of fix ${later.id}.`);
    if (!this.measured || (this.options.reinit ?? !this.stated)) this.set.measure(this.stated);
    this.measured = true;
    this.barostat?.init();
  }

  preNeighbor(): void {
    this.set.wrap();
  }

  setup(): void {
    const { set } = this;
    this.sumForces();
    for (const body of set.present) body.updateSpin();
    set.scatter('setup');
    this.thermostat?.start(set.present);
    this.barostat?.start(set.present, this.thermostat?.kT);
  }

  initialIntegrate(): void {
    const { set, thermostat, barostat } = this;
    const { dt } = this.context.clock;
    this.kick();
    thermostat?.damp(set.present);
    barostat?.damp(set.present);
    const times = barostat?.driftTimes() ?? [dt, dt, dt];
    for (const body of set.present) {
      for (let k = 0; k < 3; k++) body.center[k] += times[k] * body.velocity[k];
      this.variety.rotor(body, dt);
    }
    if (this.bodies.recounts) thermostat?.count(set.present);
    thermostat?.advance(set.present);
    barostat?.thermostat(thermostat?.kT);
    barostat?.move();
    set.scatter('drift');
    barostat?.move();
  }

  postForce(): void {
    this.bath?.(this.set.present);
    if (this.bodies.forces === 'early') this.sumForces();
  }

  finalIntegrate(): void {
    const { set } = this;
    if (this.bodies.forces === 'late') this.sumForces();
    this.thermostat?.damp(set.present);
    this.barostat?.damp(set.present);
    this.kick();
    for (const body of set.present) body.updateSpin();
    set.scatter('kick');
    this.barostat?.accelerate(set.present);
  }

  addMolecule(first: number, molecule: Insertable, placement: Placement): void {
    this.set.insert(first, molecule, placement);
  }

  bodyMass(i: number): number {
    return this.set.of(i)?.mass ?? 0;
  }

  centers(): Vector[] {
    return this.set.present.map(({ center }) => center);
  }

  constraints(group: Group): number {
    if (!this.measured) {
      this.warnOnce(`Until a run, temperatures count the atoms of fix ${this.context.id} as free.`);
      return 0;
    }
    const { count, partial } = this.set.constraints(group);
    if (partial) this.warnOnce(`Group ${group.name} has parts of rigid bodies, whose atoms count as free.`);
    return count;
  }

  reservoirEnergy(): number {
    return this.state ? this.scalar.value() : 0;
  }

  dispose(): void {
    this.set.dispose();
    this.barostat?.temperature.dispose();
  }

  /** Bodies that came from a file cannot be measured from their atoms, so the next run needs such a file too. */
  besideRestart(name: string): void {
    if (this.stated && this.measured)
      this.context.files.writeWhole(`${name}.rigid`, [Buffer.from(bodiesText(this.set.present, this.context))]);
  }

  /** Each of the two parts follows a flag that says whether it is there. */
  private save(): number[] {
    return [this.thermostat, this.barostat].flatMap((part) => (part ? [1, ...part.save()] : [0]));
  }

  private restore(values: readonly number[]): void {
    const rest = values.slice(values[0] ? 2 + 4 * values[1] : 1);
    if (values[0]) this.thermostat?.restore(values.slice(1));
    if (rest[0]) this.barostat?.restore(rest.slice(1));
  }

  private stop(motion: 'linear' | 'angular'): void {
    const { set } = this;
    this.init();
    set.wrap();
    for (const body of set.present) {
      body.damp(Number(motion !== 'linear'), Number(motion !== 'angular'));
      body.updateSpin();
    }
    set.scatter('setup');
  }

  private warnOnce(message: string): void {
    if (!this.warned.has(message)) this.context.warn(message);
    this.warned.add(message);
  }

  private kick(): void {
    const { clock, units } = this.context;
    for (const body of this.set.present) body.kick(0.5 * clock.dt * units.ftm2v);
  }

  private sumForces(): void {
    const { set, options } = this;
    set.gather();
    if (options.gravity === undefined) return;
    const { fix, style } = this.context.fixes.require(options.gravity);
    const pull = fix.gravity?.();
    if (!pull) throw new ScriptError(`Fix ${options.gravity} has style ${style}, not gravity.`, { word: 'gravity' });
    for (const { mass, force } of set.present) for (let k = 0; k < 3; k++) force[k] += mass * pull[k];
  }
}
