import type { IdKind, Scope } from '../language/grammar/index.ts';
import type { Catalog } from './catalog.ts';
import { Computes } from './computes/compute.ts';
import { addThermoComputes } from './computes/thermo-computes.ts';
import type { Context } from './definitions.ts';
import { Clock } from './dynamics/clock.ts';
import { MinimizerSettings } from './dynamics/minimizers/minimizer.ts';
import { Timer } from './dynamics/timer.ts';
import type { Files } from './files.ts';
import { Fixes } from './fixes/fix.ts';
import { SavedStates } from './fixes/saved-state.ts';
import { ForceField } from './forces/force-field.ts';
import type { MoleculeTemplate } from './formats/molecule/template.ts';
import { Kernels, type Threads } from './kernels/kernels.ts';
import { Neighbors } from './neighbors/neighbors.ts';
import type { Log } from './output/log.ts';
import { Outputs } from './output/outputs.ts';
import { Thermo } from './output/thermo/thermo.ts';
import { Registry } from './registry.ts';
import type { Interpreter } from './script/interpreter.ts';
import type { Variables } from './script/variables/variables.ts';
import type { Session } from './session.ts';
import { Atoms } from './system/atoms.ts';
import { Box } from './system/box.ts';
import { Groups } from './system/groups.ts';
import { TypeLabels } from './system/labels.ts';
import { Lattice } from './system/lattice.ts';
import { Parallel } from './system/parallel.ts';
import type { Region } from './system/regions/region.ts';
import { Topology } from './system/topology.ts';
import { UNITS } from './system/units.ts';

const contexts = new WeakMap<World, Context>();

/** One simulation: everything that the `clear` command resets. Styles take the parts they need from its `context`. */
export class World {
  /** The only fields that are replaced, which `context` relies on. */
  units = UNITS.lj;
  lattice = new Lattice();
  minimizer = { style: 'cg', settings: new MinimizerSettings() };
  readonly box = new Box();
  readonly clock = new Clock();
  readonly timer = new Timer();
  readonly parallel = new Parallel();
  readonly regions = new Registry<Region>('region');
  /** Each template has a molecule for each of its files. */
  readonly molecules = new Registry<readonly MoleculeTemplate[]>('molecule');
  readonly computes = new Computes(this.clock);
  readonly fixes = new Fixes(this.clock);
  readonly savedStates: SavedStates = new SavedStates(this);
  readonly labels = new TypeLabels();
  readonly kernels: Kernels;
  readonly atoms: Atoms;
  readonly groups: Groups;
  readonly topology: Topology;
  readonly neighbors: Neighbors;
  readonly forces: ForceField;
  readonly thermo: Thermo;
  readonly outputs: Outputs;

  readonly catalog: Catalog;
  readonly files: Files;
  readonly log: Log;
  readonly variables: Variables;
  readonly script: Interpreter;
  readonly warn: Session['warn'];

  /** What argument grammars check IDs and types against. */
  readonly scope: Scope = {
    ids: (kind) => (kind === 'label' ? undefined : [...this.registry(kind).keys()]),
    has: (kind, id) => kind !== 'label' && this.registry(kind).has(id),
    typeLabels: (kind) => this.labels.of(kind),
    typeCount: (kind) => (this.box.exists ? (kind === 'atom' ? this.atoms : this.topology[kind]).typeCount : undefined),
  };

  constructor(
    readonly session: Session,
    threads?: Threads,
  ) {
    ({
      catalog: this.catalog,
      files: this.files,
      log: this.log,
      variables: this.variables,
      script: this.script,
      warn: this.warn,
    } = session);
    this.kernels = new Kernels(threads);
    this.atoms = new Atoms(this.kernels.heap);
    this.groups = new Groups(this.atoms);
    this.topology = new Topology(this.atoms);
    this.neighbors = new Neighbors(this);
    this.forces = new ForceField(this);
    this.thermo = new Thermo(this);
    this.outputs = new Outputs(this.thermo, this.clock);
    addThermoComputes(this.context);
  }

  /** `units`, `lattice` and `minimizer` are as they are now; for their later values, go through `world`. */
  get context(): Context {
    const { units, lattice, minimizer } = this;
    const known = contexts.get(this);
    if (known?.units === units && known.lattice === lattice && known.minimizer === minimizer) return known;
    const context = { ...(this as Omit<Context, 'world'>), world: this };
    contexts.set(this, context);
    return context;
  }

  close(): void {
    this.kernels.close();
    for (const id of this.fixes.keys()) this.fixes.remove(id);
    this.outputs.close();
  }

  private registry(kind: Exclude<IdKind, 'label'>): ReadonlyMap<string, unknown> {
    const { groups, regions, fixes, computes, outputs, variables, molecules } = this;
    return {
      group: groups,
      region: regions,
      fix: fixes,
      compute: computes,
      dump: outputs.dumps,
      variable: variables,
      molecule: molecules,
    }[kind];
  }
}
