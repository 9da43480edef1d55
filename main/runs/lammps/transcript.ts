/**
 * Turns what LAMMPS prints into the events of a run. The events depend only on the bytes, and not on how they are cut,
 * so a transcript that is given the same bytes again goes on exactly where another left off.
 */
import { basename, resolve } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import { renderDiagnostic, type Diagnostic } from '../../../language/errors.ts';
import type { Place } from '../../../language/source.ts';
import { diskView } from '../../lsp/disk.ts';
import type { Column, Progress, RunEvent } from '../../protocol/runs.ts';
import { LogParser } from '../../tables/lammps-log.ts';
import { Batch } from '../batch.ts';
import { EchoFollower } from './echo.ts';
import { stepsOf, type Step } from './script-copy.ts';
import { headerText, rowText, withShortCells } from './thermo-text.ts';
import { WrittenNames } from './written-files.ts';

/** Where in LAMMPS's own source a message was raised. */
const ORIGIN = /\s*\([^()]*\.(cpp|h):\d+\)\s*$/;
const LAST_COMMAND = /^Last (?:command|input line): (.*)/;
const ATOM_COUNT =
  /^(?:Created (\d+) atoms$|\s+(\d+) atoms$|Deleted \d+ atoms, new total = (\d+)|Loop time .* (\d+) atoms$)/;
const MAX_HINT_LINES = 6;

/** Underlines the word that a message quotes, if the line has it. */
function narrowed(place: Place | undefined, message: string): Place | undefined {
  const word = /'([^'\s]+)'|(?:command|style): (\S+)/.exec(message)?.slice(1).find(Boolean);
  const found = [...(place?.lineText.matchAll(/\S+/g) ?? [])].find(([text]) => text === word);
  return place && found ? { ...place, column: found.index + 1, length: found[0].length } : place;
}

export class Transcript {
  readonly written = new WrittenNames();
  columns: readonly Column[] = [];
  private readonly batch = new Batch();
  private readonly decoder = new StringDecoder();
  private readonly disk = diskView();
  private readonly included = new WeakMap<object, Step[]>();
  private readonly follower: EchoFollower;
  private readonly parser = new LogParser({
    header: (columns) => this.batch.add({ kind: 'header', columns: (this.columns = columns) }),
    row: (values) => this.takeRow(values),
  });
  private rest = '';
  private row?: number[];
  /** A line that may turn out to be the header of the rows that follow. */
  private held?: string;
  private last: 'echo' | 'print' | 'output' = 'output';
  private showsEcho = false;
  private userModifiedThermo = false;
  private atoms = 0;
  private goal?: { readonly steps: number; readonly upto: boolean };
  private progress?: Progress;
  /** From LAMMPS's `ERROR` on. */
  private errorLines?: string[];

  /** `precise` says that `steps` ask for every digit. */
  constructor(
    private readonly steps: readonly Step[],
    private directory: string,
    private readonly precise: boolean,
  ) {
    this.follower = new EchoFollower(steps, {
      command: (words, place) => this.command(words, place),
      open: (name) => {
        const path = resolve(this.directory, name);
        const file = this.disk.read(path);
        if (file && !this.included.has(file)) this.included.set(file, stepsOf({ ...file, name: basename(path) }));
        return file && this.included.get(file);
      },
    });
  }

  /** The command in hand. */
  get place(): Place | undefined {
    return this.follower.step?.place;
  }

  push(bytes: Buffer): void {
    const lines = (this.rest + this.decoder.write(bytes)).split('\n');
    this.rest = lines.pop() ?? '';
    for (const line of lines) this.read(line.replace(/\r$/, ''));
  }

  /** What has come since the last call. */
  take(): RunEvent[] {
    const events = this.batch.take();
    return events.length > 0 ? [...events, { kind: 'progress', progress: this.progress }] : [];
  }

  /** Gives LAMMPS's own error, if it has failed with one. A last line without an ending may be cut, so it is no row. */
  end(failed: boolean): Diagnostic | undefined {
    this.parser.end();
    this.release();
    const { errorLines = [], rest } = this;
    if (!failed || errorLines.length === 0) {
      for (const line of rest ? [...errorLines, rest] : errorLines) this.batch.log(`${line}\n`);
      return undefined;
    }
    const cut = errorLines.findIndex((line) => LAST_COMMAND.test(line));
    const [first, ...more] = errorLines.slice(0, cut < 0 ? 1 : cut).map((line) => line.replace(ORIGIN, ''));
    const hint = more.slice(0, MAX_HINT_LINES).join('\n') || undefined;
    const message = first.replace(/^ERROR: /, '').replace(/^ERROR on proc (\d+): (.*)/, '$2 (on rank $1)');
    // With the echo off, as an included file may have it, only this tells the line.
    const named = LAST_COMMAND.exec(errorLines[cut] ?? '')?.[1].trim();
    const isFollowed = named === undefined || this.follower.step?.line.trim().startsWith(named);
    const step = isFollowed ? undefined : this.steps.find(({ line }) => line.trim() === named);
    return { message, hint, place: narrowed(step?.place ?? this.place, message) };
  }

  private read(line: string): void {
    if (this.errorLines) return void this.errorLines.push(line);
    const follows = this.last;
    this.last = 'echo';
    if ((line === '' && follows === 'echo') || this.follower.take(line)) {
      if (this.showsEcho && this.place) this.log(line);
      return;
    }
    this.last = 'output';
    if (follows === 'print' && !ORIGIN.test(line)) this.log(line);
    else if (/^ERROR( on proc \d+)?: /.test(line)) this.errorLines = [line];
    else if (line.startsWith('WARNING: ')) this.warn(line.slice('WARNING: '.length).replace(ORIGIN, ''));
    else this.readOutput(line);
  }

  private readOutput(line: string): void {
    this.parser.push(`${line}\n`);
    const { row, held, columns, precise } = this;
    this.row = undefined;
    if (row && precise && !/[=[]/.test(line)) {
      if (held?.trim().split(/\s+/).join() === columns.map(({ name }) => name).join()) {
        this.held = headerText(columns).trimEnd();
      }
      this.release();
      return this.batch.log(rowText(columns, row));
    }
    const version = /^LAMMPS \((.*)\)$/.exec(line)?.[1];
    if (version !== undefined) this.batch.add({ kind: 'program', program: `LAMMPS ${version}` });
    const count = ATOM_COUNT.exec(line)?.slice(1).find(Boolean);
    if (count !== undefined) this.atoms = Number(count) + (line.startsWith('Created') ? this.atoms : 0);
    if (line.startsWith('Loop time of')) this.progress = undefined;
    this.release();
    if (precise && this.goal && /^\s*[A-Za-z][\w[\]/ ]*$/.test(line)) this.held = line;
    else this.log(precise ? withShortCells(line) : line);
  }

  private log(line: string): void {
    this.release();
    this.batch.log(`${line}\n`);
  }

  private release(): void {
    if (this.held !== undefined) this.batch.log(`${this.held}\n`);
    this.held = undefined;
  }

  private warn(message: string): void {
    const isOurs = this.precise && !this.userModifiedThermo && message.startsWith('New thermo_style command');
    if (message.startsWith('New thermo_style command')) this.userModifiedThermo = false;
    if (isOurs) return;
    const warning = { message, place: narrowed(this.place, message) };
    this.release();
    this.batch.add({ kind: 'warning', warning });
    this.batch.log(renderDiagnostic('WARNING', warning));
  }

  private takeRow(values: number[]): void {
    this.batch.row((this.row = values));
    const { columns, goal } = this;
    const [step, atoms = this.atoms] = ['step', 'atoms'].map(
      (wanted): number | undefined => values[columns.findIndex(({ keyword }) => keyword === wanted)],
    );
    if (!goal || step === undefined) return;
    const { firstStep = step } = this.progress ?? {};
    this.progress = { step, firstStep, lastStep: goal.steps + (goal.upto ? 0 : firstStep), atoms };
  }

  private command(words: readonly string[], place: Place | undefined): void {
    if (!place) return;
    const [name, first] = words;
    this.release();
    this.batch.add({ kind: 'line', place });
    this.written.note(words, this.directory);
    this.parser.command(words);
    const steps = Number(name === 'run' ? first : name === 'minimize' ? words[3] : NaN);
    this.goal = Number.isFinite(steps) ? { steps, upto: words.includes('upto') } : undefined;
    this.progress = undefined;
    if (name === 'print' && !words.join(' ').endsWith(' screen no')) this.last = 'print';
    if (name === 'echo') this.showsEcho = first === 'screen' || first === 'both';
    if (name === 'thermo_modify' || name === 'clear') this.userModifiedThermo = name === 'thermo_modify';
    if (name === 'clear') this.atoms = 0;
    if (name === 'shell' && first === 'cd') this.directory = resolve(this.directory, words[2] ?? '.');
  }
}
