/** The fix behind all the rigid styles. */
import { ScriptError } from '../../../language/errors.ts';
import type { KeywordValues } from '../../../language/grammar/index.ts';
import type { GroupContext } from '../../definitions.ts';
import { type Vector, vector } from '../../math/vector.ts';
import type { Group } from '../../system/groups.ts';
import type { Insertable } from '../../system/molecules.ts';
import type { Fix, Placement } from '../fix.ts';
import { Bodies } from './bodies.ts';
import type { Body, Rotor } from './body.ts';
import { readBodies, type StatedBody } from './infile.ts';
import type { KEYWORDS, SMALL_KEYWORDS } from './keywords.ts';
import { type BodyStyle, byMiddleAtom, findBodies } from './membership.ts';
import type { Reading } from './readings.ts';
import { BodyThermostat, langevinBath } from './thermostats.ts';

export interface Variety {
  readonly name: string;
  readonly small?: boolean;
  readonly rotor: Rotor;
  readonly thermostat?: boolean;
  readonly reading: Reading;
}

type Options = Partial<KeywordValues<typeof KEYWORDS & typeof SMALL_KEYWORDS>>;

const DEFAULT_CHAINS = { length: 10, loops: 1, order: 3 };

function checkThermostat({ name, small, thermostat }: Variety, options: Options): void {
  if (thermostat && !options.temp)
    throw new ScriptError(`Fix ${name} needs a temperature.`, { hint: 'Add: temp Tstart Tstop Tdamp' });
  const stray = thermostat ? undefined : (['temp', 'tparam'] as const).find((word) => options[word]);
  if (!stray) return;
  const hint = `Use fix rigid/nvt${small ? '/small' : ''}, or the langevin keyword.`;
  throw new ScriptError(`Fix ${name} has no Nosé-Hoover thermostat for ${stray} to set.`, { word: stray, hint });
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
  readonly bodies: NonNullable<Fix['bodies']> = { forces: 'late', recounts: false };
  readonly template?: string;
  readonly scalar: NonNullable<Fix['scalar']>;
  readonly array: Fix['array'];
  readonly virial: Fix['virial'];
  readonly state: Fix['state'];
  private readonly set: Bodies;
  private readonly thermostat?: BodyThermostat;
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
    checkThermostat(variety, options);
    const found = findBodies(style, context);
    const lone = variety.small ? undefined : found.find(([, members]) => members.length < 2);
    if (lone)
      throw new ScriptError(`Rigid body ${lone[0]} has ${lone[1].length === 0 ? 'no atoms' : 'only one atom'}.`);
    if (!variety.small && found.length === 0) throw new ScriptError(`Group ${context.group.name} has no atoms.`);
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
    this.thermostat = options.temp && new BodyThermostat(options.temp, options.tparam ?? DEFAULT_CHAINS, context);
    this.state = this.thermostat?.state;
    const value = (): number => variety.reading.value(set.present, context) + (this.thermostat?.energy ?? 0);
    this.scalar = { extensive: variety.reading.extensive, unit: variety.reading.unit, value };
    const row = (body: Body): number[] => [body.center, body.velocity, body.force, body.torque, body.image].flat();
    if (!variety.small)
      this.array = { extensive: false, rows: found.length, columns: 15, values: () => set.all.flatMap(row) };
    this.virial = { included: true, total: () => sumOfSixes(set.virial), perAtom: () => set.virial };
  }

  init(): void {
    const { fixes, id } = this.context;
    const entries = [...fixes.values()];
    const own = entries.findIndex((entry) => entry.id === id);
    const earlier = entries.slice(0, own).find(({ fix }) => fix.changesBox);
    if (earlier) {
      const hint = 'Define the rigid fix first.';
      throw new ScriptError(`Fix ${earlier.id} changes the box, so it must come after fix ${id}.`, { hint });
    }
    const later = entries.slice(own + 1).find(({ fix }) => fix.postForce && !fix.bodies);
    if (later && this.bodies.forces === 'early')
      this.warnOnce(`With bodyforces early, the bodies of fix ${id} do not feel the forces of fix ${later.id}.`);
    if (!this.measured || (this.options.reinit ?? !this.stated)) this.set.measure(this.stated);
    this.measured = true;
  }

  preNeighbor(): void {
    this.set.wrap();
  }

  setup(): void {
    const { set } = this;
    // As in LAMMPS, the bath and gravity begin with the first step.
    set.gather();
    for (const body of set.present) body.updateSpin();
    set.scatter('setup');
    this.thermostat?.start(set.present);
  }

  initialIntegrate(): void {
    const { set, thermostat } = this;
    const { dt } = this.context.clock;
    this.kick();
    thermostat?.damp(set.present);
    for (const body of set.present) {
      for (let k = 0; k < 3; k++) body.center[k] += dt * body.velocity[k];
      this.variety.rotor(body, dt);
    }
    if (this.bodies.recounts) thermostat?.count(set.present);
    thermostat?.advance(set.present);
    set.scatter('drift');
  }

  postForce(): void {
    if (this.bodies.forces === 'early') this.sumForces();
  }

  finalIntegrate(): void {
    const { set } = this;
    if (this.bodies.forces === 'late') this.sumForces();
    this.thermostat?.damp(set.present);
    this.kick();
    for (const body of set.present) body.updateSpin();
    set.scatter('kick');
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
    return this.thermostat ? this.scalar.value() : 0;
  }

  dispose(): void {
    this.set.dispose();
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
    this.bath?.(set.present);
    if (options.gravity === undefined) return;
    const { fix, style } = this.context.fixes.require(options.gravity);
    const pull = fix.gravity?.();
    if (!pull) throw new ScriptError(`Fix ${options.gravity} has style ${style}, not gravity.`, { word: 'gravity' });
    for (const { mass, force } of set.present) for (let k = 0; k < 3; k++) force[k] += mass * pull[k];
  }
}

function sumOfSixes(values: Float64Array): number[] {
  const sums = new Float64Array(6);
  for (let k = 0; k < values.length; k++) sums[k % 6] += values[k];
  return [...sums];
}
