import { type Diagnostic, renderDiagnostic, ScriptError } from '../../language/errors.ts';
import { splitWords, statements } from '../../language/lexer.ts';
import type { Source } from '../../language/source.ts';
import type { Definition } from '../definitions.ts';
import { Engine } from '../engine.ts';
import { drain, type Observer } from '../observer.ts';
import type { Session } from '../session.ts';
import { type Atom, atomList } from './atoms.ts';
import { invokeFixes } from './invoke.ts';
import { type Communication, communicationOf, type Defined, listed, type System, systemOf } from './state.ts';
import { type ScriptVariable, variableViews } from './variables.ts';

/** What one of the `define` functions of `lampion/plugin` makes. */
export type Plugin = Definition;

export interface SimulationOptions {
  /** What file names are relative to. By default the process's working folder. */
  readonly directory?: string;
  /** By default, as many as there are cores and the system's size can use. */
  readonly threads?: number;
  /** Index variables, as from `-var`. */
  readonly variables?: Readonly<Record<string, string | number | readonly (string | number)[]>>;
  /** The log file. By default there is none. */
  readonly log?: string;
  /** Is given what `lmp` would print, as it happens. By default nothing is printed. */
  readonly screen?: (text: string) => void;
  /** Is given each warning. With neither this nor `screen`, warnings go to `process.emitWarning`. */
  readonly warning?: (warning: Diagnostic) => void;
  /** Styles for this simulation alone. */
  readonly plugins?: Iterable<Plugin>;
}

export type Callback = (simulation: Simulation) => void;

/** A string is script text and may be several words. A boolean becomes yes or no. */
export type Argument = string | number | boolean | Callback | readonly (string | number)[];

/** One `run`, `minimize` or `rerun`. */
export interface Run {
  /** The columns of its thermo output by header, such as `Step` and `Temp`, at full precision. */
  readonly thermo: Readonly<Record<string, readonly number[]>>;
}

/** What a callback may execute, as the run that called it is in the middle of a step. */
const DURING_RUN = ['variable', 'next', 'print', 'info', 'timer', 'shell'];

/** A LAMMPS-compatible simulation. Each has its own atoms, variables, files and threads. */
export class Simulation {
  /** A method for each command: `sim.cmd.pair_style('lj/cut', 2.5)`. It returns what the command printed. */
  readonly cmd: Readonly<Record<string, (...args: Argument[]) => string>> = new Proxy(Object.freeze({}), {
    get: (_, name) =>
      typeof name === 'string' && name !== 'then' && name !== 'toJSON'
        ? (...args: Argument[]) => this.#call(name, args)
        : undefined,
  });

  #engine?: Engine;
  #printed = '';
  #table: { name: string; values: number[] }[] = [];
  #lastRow?: Record<string, number>;
  readonly #runs: Run[] = [];
  readonly #functions = new Map<string, () => unknown>();
  readonly #atoms = atomList(() => this.#session.world);

  constructor(options: SimulationOptions = {}) {
    const { directory = process.cwd(), threads, variables = {}, log = null, plugins = [] } = options;
    if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1))
      throw new RangeError(`threads must be a whole number of 1 or more, but it is ${threads}.`);
    this.#engine = new Engine({
      directory,
      threads,
      log,
      variables: Object.fromEntries(
        Object.entries(variables).map(([name, value]) => [name, [value].flat().map(String)]),
      ),
      definitions: [...invokeFixes(this.#functions), ...plugins],
      observer: this.#observer(options),
    });
  }

  /** Executes one or more lines of a script, and returns what they printed. */
  command(text: string): string {
    return this.#execute({ name: 'command', text });
  }

  /** Executes a script, and returns what it printed. */
  file(path: string): string {
    return this.#execute(this.#session.script.read(path));
  }

  /** The value of a formula, as in `$(formula)`. */
  eval(formula: string): number {
    return this.#session.variables.calculate(formula);
  }

  /** The latest row of thermo output by header, if there has been one since the start or since `clear`. */
  lastThermo(): Record<string, number> | undefined {
    return this.#session.world.thermo.last && { ...this.#lastRow };
  }

  /** Closes the files and ends the threads. `runs` can still be read. */
  close(): void {
    const engine = this.#engine;
    if (engine?.session.world.clock.running) throw new ScriptError('A simulation cannot be closed during its run.');
    this.#engine = undefined;
    engine?.close();
  }

  get system(): System {
    return systemOf(this.#session.world);
  }

  get communication(): Communication {
    return communicationOf(this.#session.world);
  }

  get fixes(): Defined[] {
    return listed(this.#session.world.fixes.values());
  }

  get computes(): Defined[] {
    return listed(this.#session.world.computes.values());
  }

  get dumps(): Defined[] {
    return listed(this.#session.world.outputs.dumps.values());
  }

  get groups(): string[] {
    return [...this.#session.world.groups.keys()];
  }

  get variables(): Readonly<Record<string, ScriptVariable>> {
    return variableViews(() => this.#session);
  }

  /** By rising ID. */
  get atoms(): readonly Atom[] {
    return this.#atoms();
  }

  /** The oldest first. `clear` keeps them. */
  get runs(): readonly Run[] {
    return this.#runs;
  }

  get #open(): Engine {
    if (!this.#engine) throw new ScriptError('This simulation has been closed.');
    return this.#engine;
  }

  get #session(): Session {
    return this.#open.session;
  }

  #observer({ screen, warning }: SimulationOptions): Observer {
    const emit = (diagnostic: Diagnostic): void =>
      process.emitWarning(renderDiagnostic('WARNING', diagnostic).replace('WARNING: ', '').trimEnd(), 'LampionWarning');
    return {
      screen: (text) => {
        this.#printed += text;
        screen?.(text);
      },
      warning: warning ?? (screen ? undefined : emit),
      thermoHeader: ({ columns }) => {
        this.#table = columns.map(({ name }) => ({ name, values: [] }));
        this.#runs.push({ thermo: Object.fromEntries(this.#table.map(({ name, values }) => [name, values])) });
      },
      thermoRow: (row) => {
        this.#table.forEach(({ values }, k) => values.push(row[k]));
        this.#lastRow = Object.fromEntries(this.#table.map(({ name }, k) => [name, row[k]]));
      },
    };
  }

  #call(name: string, args: readonly Argument[]): string {
    const words = args.flat().map((arg) => {
      if (typeof arg === 'boolean') return arg ? 'yes' : 'no';
      if (typeof arg === 'string' || typeof arg === 'number') return String(arg);
      if (typeof arg !== 'function') throw new TypeError(`${name} cannot take ${String(arg)} as an argument.`);
      const word = `function${this.#functions.size + 1}`;
      this.#functions.set(word, () => arg(this));
      return word;
    });
    const text = [name, ...words].join(' ');
    if ([...statements(text)].length > 1)
      throw new ScriptError(`An argument of ${name} has a line break, which would start another command.`, {
        hint: 'Put a text of several lines in triple quotes.',
      });
    return this.command(text);
  }

  #execute(source: Source): string {
    const engine = this.#open;
    const { session } = engine;
    const nested = session.world.clock.running !== undefined;
    if (nested) {
      const names = [...statements(source.text)].flatMap(({ text }) => splitWords(text).words.at(0)?.text ?? []);
      const refused = names.find((name) => !DURING_RUN.includes(name));
      if (refused)
        throw new ScriptError(`${refused} cannot be executed during a run.`, {
          hint: `These can: ${DURING_RUN.join(', ')}.`,
        });
    } else this.#printed = '';
    const start = this.#printed.length;
    try {
      drain(engine.execute(source));
      return this.#printed.slice(start);
    } finally {
      // `quit` ends the script in hand, not the simulation.
      session.exitCode = undefined;
    }
  }
}
