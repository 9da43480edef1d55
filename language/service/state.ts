/** What is gathered while a script is followed from its first command to its last. */
import { type IdKind, TYPE_KINDS } from '../grammar/index.ts';
import { DEFAULT_TIMESTEPS } from '../quantities.ts';
import type { Source } from '../source.ts';
import type { Command } from './command.ts';
import type { Finding, Site } from './findings.ts';
import type { FileView, Script } from './host.ts';
import { type Entry, type Moment, type Setup, Symbols } from './symbols.ts';
import type { Vocabulary } from './vocabulary.ts';

/** Whether a run is sure to come here, may come here, or cannot. */
export type Reach = 'sure' | 'maybe' | 'never';

/** An ID where it is written. In `c_ID`, `${name}` and the like, the site is that of the name alone. */
export interface Mention extends Site {
  readonly kind: IdKind;
  readonly name: string;
  readonly defines: boolean;
  readonly time: number;
  /** Written as `$x`. */
  readonly bare?: boolean;
}

/** The name of a file that exists. */
export interface Link extends Site {
  readonly path: string;
}

export const SIMULATION_IDS = ['group', 'region', 'fix', 'compute', 'dump', 'molecule'] as const;

const NO_LABELS = Object.fromEntries(TYPE_KINDS.map((kind) => [kind, new Map<string, number>()]));
const NO_FORCES = Object.fromEntries([...TYPE_KINDS.slice(1), 'pair', 'kspace'].map((kind) => [kind, 'none']));

export const FRESH: Setup = {
  box: false,
  units: 'lj',
  dimension: 3,
  timestep: DEFAULT_TIMESTEPS.lj,
  styles: { ...NO_FORCES, atom: 'atomic' },
  typeCounts: {},
  typeLabels: NO_LABELS,
  open: [],
};

/** Field by field, since spreading an object takes many times as long, and this is done for every definition. */
function revised(
  entry: Omit<Entry, 'time' | 'state'>,
  time: number,
  state: Entry['state'],
  command = entry.command,
): Entry {
  const { kind, name, site, style, values, certainty } = entry;
  return { kind, name, time, state, command, site, style, values, certainty };
}

export class State {
  readonly symbols = new Symbols();
  readonly commands: Command[] = [];
  readonly mentions: Mention[] = [];
  readonly links: Link[] = [];
  readonly sources: Source[] = [];
  /** For each file: the moment at the end of each statement's line, before that statement, and last at the file's end. */
  readonly moments = new Map<Source, { readonly offset: number; readonly moment: Moment }[]>();

  setup = FRESH;
  reach: Reach = 'sure';
  /** Whether the script sets up a simulation. One that does not is taken for a piece that another includes. */
  standsAlone = false;
  /** Whether there are jumps, so that a command may be executed again with other values. */
  loops = false;
  hasPlugins = false;
  /** Where names of files are looked for. Undefined after a change of folder that cannot be followed. */
  folder?: string;
  /** The files that the script writes, by path. Undefined once it may have made any file at all. */
  written?: Set<string> = new Set();
  /** The atom types that have a mass, and those that have pair coefficients. Undefined if that is not known. */
  withMass?: Set<number> = new Set();
  withCoefficients?: Set<number> = new Set();
  /** Checks that wait for the next run, and for the end of the script. */
  readonly atRun: (() => void)[] = [];
  readonly atEnd: (() => void)[] = [];

  private readonly found = new Map<string, { finding: Finding; contextual: boolean }>();

  constructor(
    readonly script: Script,
    readonly vocabulary: Vocabulary,
    readonly files: FileView,
  ) {
    this.folder = script.folder;
  }

  get time(): number {
    return this.commands.length;
  }

  get moment(): Moment {
    return { time: this.time + 1, setup: this.setup, symbols: this.symbols };
  }

  get findings(): Finding[] {
    return [...this.found.values()].filter(({ contextual }) => this.standsAlone || !contextual).map((f) => f.finding);
  }

  /** For a fault in the command itself. LAMMPS never reads one that it does not reach, so there it is no error. */
  report(finding: Finding, contextual = false): void {
    const { source, range, message, severity } = finding;
    const key = `${source.path ?? ''} ${range.start} ${message}`;
    const milder = severity === 'error' && this.reach === 'never';
    if (!this.found.has(key)) {
      this.found.set(key, { finding: milder ? { ...finding, severity: 'warning' } : finding, contextual });
    }
  }

  /** For a fault that follows from earlier commands. It counts only where those are all known. */
  reportInContext(finding: Finding): void {
    if (this.reach === 'sure') this.report(finding, true);
  }

  /** A setting that may or may not have been changed is no longer known. */
  change(change: Partial<Setup>): void {
    if (this.reach === 'never') return;
    const changed = Object.entries(change).map(([key, value]): [string, unknown] => [
      key,
      this.reach === 'sure' || value === this.setup[key as keyof Setup] ? value : undefined,
    ]);
    this.setup = { ...this.setup, ...Object.fromEntries(changed) };
  }

  /** Changes some entries of a setting that is a table. */
  changeIn<K extends 'styles' | 'typeCounts' | 'typeLabels'>(table: K, change: Setup[K]): void {
    if (this.reach === 'never') return;
    const known =
      this.reach === 'sure' ? change : Object.fromEntries(Object.keys(change).map((key) => [key, undefined]));
    this.setup = { ...this.setup, [table]: { ...this.setup[table], ...known } };
  }

  /** From here on there may be IDs of these kinds that the text does not show. */
  open(...kinds: IdKind[]): void {
    if (this.reach === 'never' || kinds.every((kind) => this.setup.open.includes(kind))) return;
    this.setup = { ...this.setup, open: [...new Set([...this.setup.open, ...kinds])] };
  }

  /** After something that may have done anything at all. */
  forgetEverything(): void {
    if (this.reach === 'never') return;
    for (const kind of [...SIMULATION_IDS, 'variable'] as const) this.symbols.all(kind).forEach((e) => this.doubt(e));
    const open = [...SIMULATION_IDS, 'variable', 'label'] as const;
    this.setup = { styles: {}, typeCounts: {}, typeLabels: {}, open };
    this.withMass = this.withCoefficients = this.written = undefined;
  }

  define(entry: Omit<Entry, 'time' | 'state'>): void {
    if (this.reach === 'never') return;
    const defined = revised(entry, this.time, 'defined');
    if (this.reach === 'sure') return this.symbols.add(defined);
    const earlier = this.symbols.find(entry.kind, entry.name);
    this.doubt(earlier && earlier.style !== entry.style ? { ...defined, style: undefined } : defined);
  }

  remove(entry: Entry, command: Command): void {
    if (this.reach === 'sure') this.symbols.add(revised(entry, this.time, 'deleted', command));
    else if (this.reach === 'maybe') this.doubt(entry);
  }

  /** From here on it may be gone, or have another value. */
  doubt(entry: Entry): void {
    const certainty = entry.certainty === 'open' ? 'open' : 'guess';
    this.symbols.add({ ...entry, time: this.time, state: 'maybe', certainty });
  }
}
