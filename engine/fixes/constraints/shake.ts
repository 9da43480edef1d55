import { ScriptError } from '../../../language/errors.ts';
import {
  described,
  id,
  integer,
  keywords,
  many,
  number,
  settings,
  type,
  type ValueOf,
  yesNo,
} from '../../../language/grammar/index.ts';
import { sprintf } from '../../../language/printf.ts';
import { defineFix, type GroupContext } from '../../definitions.ts';
import type { Group } from '../../system/groups.ts';
import type { Fix } from '../fix.ts';
import { Clusters, membersOf } from './clusters.ts';
import { clusterCounts, statistics } from './reports.ts';
import { Shares } from './shares.ts';
import { Solver } from './solver.ts';

const ARGS = {
  tolerance: number('accuracy of the solution, such as 1e-4', { min: 0 }),
  iterations: integer('most iterations for one solution', { min: 1 }),
  every: integer('interval between statistics of the held lengths, or 0 for none', { unit: 'steps', min: 0 }),
  lists: settings({
    b: described('Holds the bonds of these types.', many(type('bond'))),
    a: described('Holds the angles of these types, where both their bonds are held.', many(type('angle'))),
    t: described('Holds all bonds to atoms of these types.', many(type('atom'))),
    m: described(
      'Holds all bonds to atoms within 0.1 of these masses.',
      many(number('mass', { unit: 'mass', above: 0 })),
    ),
  }),
  options: keywords({
    mol: id('molecule', { description: 'template of molecules that are added later and are to be held too' }),
    kbond: number('stiffness of the springs that stand in for the constraints in a minimisation', {
      unit: 'energy/distance^2',
      min: 0,
    }),
    store: yesNo('the constraint forces are offered as a per-atom array').default(false),
  }),
};

const REMEDY =
  'Use a shorter timestep, minimize first if atoms overlap, or check the lengths and angles in the coefficients.';

class Shake implements Fix {
  readonly energy: Fix['energy'];
  readonly virial: Fix['virial'];
  readonly scalar: Fix['scalar'];
  readonly perAtom?: Fix['perAtom'];

  private readonly clusters: Clusters;
  private current?: Solver;
  private readonly shares: Shares;
  private warned = false;
  private bondsSeen = 0;

  constructor(
    private readonly name: 'shake' | 'rattle',
    private readonly args: ValueOf<typeof ARGS>,
    protected readonly context: GroupContext,
  ) {
    const { atoms, fixes, log, topology } = context;
    const rival = [...fixes.values()].find(({ id, style }) => id !== context.id && /^(shake|rattle)$/.test(style));
    if (rival) {
      throw new ScriptError(`There can be only one fix shake or rattle, and fix ${rival.id} is one.`, {
        hint: 'List all the constraints in one of them.',
      });
    }
    topology.require('bond');
    const list = (letter: string): number[] => args.lists.flatMap(({ kind, value }) => (kind === letter ? value : []));
    if (list('m').length > 0) atoms.requireMasses();
    const selection = { bondTypes: list('b'), angleTypes: list('a'), atomTypes: list('t'), masses: list('m') };
    this.clusters = new Clusters(selection, context);
    const shares = (this.shares = new Shares(context));
    try {
      this.claim();
      log.write(`Finding SHAKE clusters ...\n${clusterCounts(this.clusters.constraints)}`);
    } catch (error) {
      this.dispose();
      throw error;
    }
    this.energy = shares.energy;
    this.virial = shares.virial;
    this.scalar = { extensive: true, value: shares.energy.total };
    if (args.options.store) this.perAtom = { columns: 3, values: () => shares.forces() };
  }

  init(): void {
    const { clock, fixes, id, warn } = this.context;
    const barostat = fixes.before(id).find(({ fix }) => fix.changesBox);
    if (barostat) {
      throw new ScriptError(`Fix ${id} must come before fix ${barostat.id}, which changes the box.`, {
        hint: 'Swap the two commands.',
      });
    }
    if (clock.running === 'minimize')
      warn(sprintf('In a minimisation, springs with kbond = %.8g stand in for fix %s.', this.stiffness, this.name));
    this.dropSolver();
    this.shares.totalVirial.fill(0);
    this.warned = false;
  }

  /** The atoms are put where the constraints want them, and the first step, which is half a kick, keeps them there. */
  setup(): void {
    const { solver } = this;
    if (this.args.every > 0) this.report();
    solver.solvePositions(0, 0, this.args);
    this.review(solver);
    this.context.forces.keepPositions();
    solver.apply(this.context.atoms.pointer('x'), 1, true);
    if (this.name === 'rattle') this.holdVelocities(0);
    this.holdPositions(0.5);
  }

  /** From the half-step velocities, a whole kick comes before the next move. */
  postForce(): void {
    this.reportIfDue();
    if (this.name === 'rattle') this.holdVelocities(0.5);
    else this.holdPositions(1);
  }

  minSetup(): void {
    this.minPostForce();
  }

  /** E = k (r - L)² for each constraint. */
  minPostForce(): void {
    const { solver, stiffness } = this;
    const { lengths } = solver;
    solver.measure();
    for (let k = 0; k < lengths.length; k++) {
      const r = solver.distance(k);
      solver.setMultiplier(k, r > 0 ? (-2 * stiffness * (r - lengths[k])) / r : 0);
    }
    this.exert(1, stiffness);
  }

  postRun(): void {
    if (this.shares.stiffness !== undefined && this.args.every > 0) this.report();
  }

  get template(): string | undefined {
    return this.args.options.mol;
  }

  addMolecule(): void {
    this.claim();
  }

  constraints(group: Group): number {
    const { starts, from } = this.clusters.constraints;
    let count = 0;
    for (let c = 0; c + 1 < starts.length; c++) if (group.has(from[starts[c]])) count += starts[c + 1] - starts[c];
    return count;
  }

  dispose(): void {
    this.dropSolver();
    this.clusters.release();
    this.context.forces.invalidate();
  }

  /** `kick` is the part of a time step for which the forces act before the atoms next move. */
  protected holdPositions(kick: number): void {
    const { solver } = this;
    const { clock, units } = this.context;
    const byForce = kick * clock.dt * clock.dt * units.ftm2v;
    solver.solvePositions(clock.dt, byForce, this.args);
    this.review(solver);
    this.exert(1 / byForce);
  }

  private holdVelocities(kick: number): void {
    const { solver } = this;
    const { atoms, clock, units } = this.context;
    solver.solveVelocities(kick * clock.dt * units.ftm2v);
    this.review(solver);
    solver.apply(atoms.pointer('v'), 1, true);
  }

  private get stiffness(): number {
    return this.args.options.kbond ?? 1e9 * this.context.units.boltzmann;
  }

  private get solver(): Solver {
    if (this.args.options.mol !== undefined && this.context.topology.bond.revision !== this.bondsSeen) this.claim();
    const { constraints } = this.clusters;
    if (this.current?.constraints !== constraints) this.dropSolver();
    return (this.current ??= new Solver(constraints, this.clusters.lengths(constraints), this.context));
  }

  private dropSolver(): void {
    this.current?.release();
    this.current = this.shares.solver = undefined;
  }

  private claim(): void {
    this.clusters.claim();
    this.bondsSeen = this.context.topology.bond.revision;
    if (!this.context.clock.running) this.context.forces.invalidate();
  }

  private exert(scale: number, stiffness?: number): void {
    const { shares, solver } = this;
    shares.totalVirial = solver.apply(this.context.atoms.pointer('f'), scale, false);
    shares.solver = solver;
    shares.scale = scale;
    shares.stiffness = stiffness;
  }

  private review({ constraints, failed, inexact }: Solver): void {
    if (failed < 0 && (inexact < 0 || this.warned)) return;
    const { atoms, clock, fixes, id, warn } = this.context;
    const ids = membersOf(constraints, failed < 0 ? inexact : failed).map((i) => atoms.id[i]);
    const opening = `On step ${clock.step}, fix ${this.name}`;
    if (failed >= 0)
      throw new ScriptError(`${opening} cannot hold atoms ${ids.join(', ')} together.`, { hint: REMEDY });
    this.warned = true;
    const limit = ids.length > 2 ? ` within ${this.args.iterations} iterations` : '';
    warn(`${opening} did not reach its tolerance for atoms ${ids.join(', ')}${limit}.`, {
      hint: `If this is not just the start of a run from a rough geometry: ${REMEDY[0].toLowerCase()}${REMEDY.slice(1)}`,
      place: fixes.get(id)?.origin.locate(),
    });
  }

  private reportIfDue(): void {
    const { every } = this.args;
    if (every > 0 && this.context.clock.step % every === 0) this.report();
  }

  private report(): void {
    this.context.log.write(statistics(this.name, this.solver, this.context));
  }
}

class Rattle extends Shake {
  override init(): void {
    const { fixes, id, warn } = this.context;
    super.init();
    const later = fixes.after(id).find(({ fix }) => fix.finalIntegrate);
    if (later) warn(`Fix ${id} should come after fix ${later.id}, or it cannot correct the velocities that one sets.`);
  }

  /** From the velocities of the whole step, half a kick comes before the next move. */
  finalIntegrate(): void {
    this.holdPositions(0.5);
  }
}

export const shake = defineFix({
  name: 'shake',
  summary:
    'Holds chosen bonds and angles at their sizes at rest, which allows a longer time step. Define it after all fixes that change forces.',
  args: ARGS,
  create: (args, context) => new Shake('shake', args, context),
});

export const rattle = defineFix({
  name: 'rattle',
  summary:
    'Holds bonds and angles as fix shake does, and also removes velocities along them. Define it after the integrators.',
  args: ARGS,
  create: (args, context) => new Rattle('rattle', args, context),
});
