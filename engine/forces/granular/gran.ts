import { ScriptError } from '../../../language/errors.ts';
import { type Rest, typeRange } from '../../../language/grammar/index.ts';
import { type Context, definePair } from '../../definitions.ts';
import { along, dot, norm, scaled, vector } from '../../math/vector.ts';
import type { Interactions } from '../../neighbors/neighbors.ts';
import { STRIDE } from '../../system/atoms.ts';
import { movingMasses, type Spheres, spheresOf } from '../../system/spheres.ts';
import { namedPairs, pairKey, typePairs } from '../pair/coefficients.ts';
import { bondedTreatment, type PairValue, weightsOf } from '../pair/loop.ts';
import { defaultOptions, type Pair, type PairRecord } from '../pair/pair.ts';
import type { Level, Tally } from '../tally.ts';
import { ContactLoop, type Surroundings } from './contact-loop.ts';
import {
  Contact,
  CONTACT_ARGS,
  CONTACT_MODELS,
  type ContactModel,
  contactNumbers,
  type ContactSettings,
  timeSinceForces,
} from './contact.ts';
import { NearPairs } from './near-pairs.ts';

const COEFF = { typeI: typeRange(), typeJ: typeRange() };
const STILL = [0, 0, 0, 0, 0, 0];

class Granular implements Pair, Interactions {
  readonly name: string;
  readonly fields = [];
  readonly options = defaultOptions();
  readonly parts = [this];
  acts?: Pair['acts'];
  private readonly given = new Map<string, PairRecord>();
  private readonly pairs: NearPairs;
  private readonly loop: ContactLoop;
  private contact?: Contact;
  /** By type: the largest radius that the neighbour list allows for. */
  private radii: number[] = [];
  /** The force field's count of evaluations when the contacts were last worked out. */
  private evaluation = -1;

  constructor(
    private readonly model: ContactModel,
    private style: ContactSettings,
    private readonly context: Context,
  ) {
    this.name = `gran/${model}`;
    this.pairs = new NearPairs(context);
    this.loop = new ContactLoop(this.pairs, context);
  }

  get settings(): number[] {
    return contactNumbers(this.style);
  }

  get history(): Pair['history'] {
    return this.model === 'hooke' ? undefined : this.pairs;
  }

  get bonded(): Interactions['bonded'] {
    return bondedTreatment(weightsOf(this, this.context), false);
  }

  cutoff(first: number, second: number): number {
    return this.acts?.(first, second) === false ? 0 : (this.radii.at(first) ?? 0) + (this.radii.at(second) ?? 0);
  }

  isSet(first: number, second: number): boolean {
    return this.given.has(pairKey(first, second));
  }

  restyle(words: Rest): void {
    this.style = words.read(CONTACT_ARGS);
  }

  setCoefficients(words: Rest): void {
    const { typeI, typeJ } = words.read(COEFF);
    for (const [first, second] of namedPairs(typeI, typeJ, words)) this.restore({ first, second, values: [] });
  }

  records(): PairRecord[] {
    return [...this.given.values()];
  }

  restore(record: PairRecord): void {
    this.given.set(pairKey(record.first, record.second), record);
  }

  init(): void {
    const { atoms, fixes } = this.context;
    const unset = typePairs(atoms).find(([i, j]) => i === j && !this.acts && !this.isSet(i, j));
    if (unset) {
      throw new ScriptError(`The pair coefficients for types ${unset.join(' and ')} are not set.`, {
        hint: 'Grains have none, but their types must be named: pair_coeff * *',
      });
    }
    this.contact = new Contact(this.model, this.style, this.context);
    this.radii = Array.from({ length: atoms.typeCount + 1 }, (_, type) =>
      Math.max(0, ...[...fixes.values()].map(({ fix }) => fix.insertedRadius?.(type) ?? 0)),
    );
    this.allowForRadii(this.spheres());
  }

  dispose(): void {
    this.loop.release();
    this.pairs.release();
  }

  compute(level: Level, tally: Tally, adds: boolean): boolean {
    const { atoms, clock, forces, neighbors } = this.context;
    const { contact } = this;
    if (!contact || !this.options.compute) return false;
    if (!adds) atoms.f.fill(0, 0, STRIDE * atoms.count);
    if (this.evaluation !== forces.evaluations) {
      this.evaluation = forces.evaluations;
      if (neighbors.age === 0 || !this.loop.isLoaded) this.loop.load(this.takeNewList());
      contact.elapsed = timeSinceForces(clock);
      this.loop.run(contact);
    }
    this.loop.sum(level, tally);
    return true;
  }

  /** Gives what acted in the last evaluation. */
  single(...[, , , , , members]: Parameters<Pair['single']>): PairValue {
    if (!members) throw new ScriptError(`The force of pair_style ${this.name} does not depend on the distance alone.`);
    const touch = this.loop.between(members);
    if (!touch) return { energy: 0, force: 0, extras: new Array<number>(10).fill(0) };
    const [{ arm, pull }, { v }] = [touch, this.context.atoms];
    const force = dot(pull, arm) / dot(arm, arm);
    const friction = along(pull, arm, -force);
    const velocity = vector((axis) => v[STRIDE * members[0] + axis] - v[STRIDE * members[1] + axis]);
    const approach = dot(velocity, arm) / dot(arm, arm);
    const extras = [...friction, norm(friction), ...scaled(arm, approach), ...along(velocity, arm, -approach)];
    return { energy: 0, force, extras };
  }

  private spheres(): Spheres {
    return spheresOf(this.context.atoms, `pair_style ${this.name}`);
  }

  /** Returns whether any sphere was larger than had been allowed for. */
  private allowForRadii({ radius }: Spheres): boolean {
    const { type, count } = this.context.atoms;
    let grown = false;
    for (let i = 0; i < count; i++) {
      if (radius[i] <= this.radii[type[i]]) continue;
      this.radii[type[i]] = radius[i];
      grown = true;
    }
    return grown;
  }

  private takeNewList(): Surroundings {
    const { atoms, fixes, forces, neighbors } = this.context;
    const spheres = this.spheres();
    if (this.allowForRadii(spheres)) {
      neighbors.init(forces.pair?.parts ?? []);
      neighbors.build();
    }
    this.pairs.gather(neighbors.listOf(this), spheres.radius);
    const entries = [...fixes.values()];
    const massOf = movingMasses(spheres.rmass, fixes);
    return {
      masses: new Float64Array(atoms.count).map((_, i) => massOf(i)),
      frozen: entries.reduce((bits, { style, group }) => (style === 'freeze' ? bits | group.bit : bits), 0),
      weights: [1, ...weightsOf(this, this.context).lj],
      rates: entries.map(({ fix }) => fix.deformation).find((change) => change?.remap === 'v')?.rates ?? STILL,
    };
  }
}

export const granularStyles = (Object.keys(CONTACT_MODELS) as ContactModel[]).map((model) =>
  definePair({
    name: `gran/${model}`,
    summary: `Damped contacts between spheres that overlap. ${CONTACT_MODELS[model]}`,
    args: CONTACT_ARGS,
    coeff: COEFF,
    create: (style, context) => new Granular(model, style, context),
  }),
);
