import { ScriptError } from '../../../language/errors.ts';
import type { Reference } from '../../../language/grammar/index.ts';
import type { Formatter } from '../../../language/printf.ts';
import { BUILT_IN } from '../../script/origin.ts';
import type { World } from '../../world.ts';
import type { Output } from '../outputs.ts';
import { type Interval, nextStep } from '../schedule.ts';
import { type Column, type Layout, resolveColumn, type ThermoStyle, unitOfColumn } from './columns.ts';
import { LAYOUTS } from './layouts.ts';
import { ThermoSettings } from './settings.ts';

export const DEFAULT_STYLE: ThermoStyle = {
  columns: ['step', 'temp', 'epair', 'emol', 'etotal', 'press'],
  addsVolume: true,
};

/** How far a run had come at some moment. */
interface Mark {
  readonly step: number;
  readonly time: number;
  readonly seconds: number;
  readonly processorSeconds: number;
}

/** The table of thermodynamic output. */
export class Thermo implements Output {
  origin = BUILT_IN;
  interval: Interval = 0;
  /** The command that set the interval. */
  intervalOrigin = BUILT_IN;
  settings = new ThermoSettings();
  warnedOfLoss = false;
  columns: readonly Column[] = [];
  /** The row written last. */
  last?: { readonly step: number; readonly values: readonly number[] };
  private style = DEFAULT_STYLE;
  private next = 0;
  private formatters: readonly Formatter[] = [];
  /** At the last row of the run in hand. */
  private mark?: Mark;
  /** Whether anything has asked for the processor's time, which takes as long to read as a small system's step. */
  private watchesProcessor = false;

  constructor(private readonly world: World) {}

  /** Whether extensive values are divided by the number of atoms. */
  get normalizes(): boolean {
    return this.settings.norm ?? this.world.units.style === 'lj';
  }

  /** As `thermo_style custom` would name the columns. */
  get keywords(): string[] {
    return this.style.columns.map((source) => (typeof source === 'string' ? source : source.word));
  }

  private get layout(): Layout {
    return this.settings.layout ?? this.style.layout ?? LAYOUTS.one;
  }

  /** How fast something has grown since the last row, for each second of wall-clock time. */
  rateOf(quantity: keyof Mark): number {
    const [then, now] = [this.mark, this.now()];
    return then && now.seconds > then.seconds ? (now[quantity] - then[quantity]) / (now.seconds - then.seconds) : 0;
  }

  /** Processor time over wall-clock time since the last row or, when first asked in the middle of a run, since its start. */
  load(): number {
    this.watchesProcessor = true;
    return Number.isNaN(this.mark?.processorSeconds) ? this.world.timer.load : this.rateOf('processorSeconds');
  }

  setStyle(style: ThermoStyle): void {
    if (this.settings.modified)
      this.world.warn('New thermo_style command, previous thermo_modify settings will be lost', {
        hint: 'Put thermo_modify after thermo_style.',
      });
    this.style = style;
    this.origin = this.world.script.origin;
    this.settings = new ThermoSettings();
  }

  /** For formulas: a keyword's value as it would be printed. */
  keywordValue(name: string): number {
    if (!this.world.box.exists && name !== 'dt' && name !== 'step') {
      throw new ScriptError(`The thermo keyword ${name} has no value before the simulation box exists.`, {
        word: name,
      });
    }
    return resolveColumn(name, this.world.context).value();
  }

  init(): void {
    const { box, fixes, context } = this.world;
    const { columns, addsVolume } = this.style;
    const volume = addsVolume && (box.shrinkWraps || fixes.some((fix) => fix.changesBox));
    const { formats, names } = this.settings;
    this.columns = (volume ? [...columns, 'vol'] : columns).map((source, k) => {
      const column = resolveColumn(source, context);
      if (typeof source !== 'string' && source.source === 'fix') this.requireFittingInterval(source);
      return {
        ...column,
        name: names.get(k) ?? column.name,
        unit: column.unit || unitOfColumn(column.keyword, context),
      };
    });
    this.formatters = this.columns.map(({ integer }, k) => formats.of(k, integer, this.layout));
  }

  start(): void {
    const { clock, log, session } = this.world;
    const columns = this.columns.map(({ name, keyword, integer, unit }) => ({ name, keyword, integer, unit }));
    session.observer.thermoHeader?.({
      kind: clock.running ?? 'run',
      columns,
      firstStep: clock.firstStep,
      lastStep: clock.lastStep,
    });
    const header = this.layout.header?.(columns);
    if (header) log.write(header);
    this.mark = undefined;
    this.write();
  }

  isDue(): boolean {
    const { step, lastStep } = this.world.clock;
    return step >= this.next || step === lastStep;
  }

  write(): void {
    const { clock, log, session } = this.world;
    const values = this.columns.map((column) => column.value());
    this.last = { step: clock.step, values };
    session.observer.thermoRow?.([...values], clock.step);
    const mark = (this.mark = this.now());
    const cells = values.map((value, k) => this.formatters[k](value));
    log.write(this.layout.row({ columns: this.columns, values, cells, step: mark.step, seconds: mark.seconds }));
    if (this.settings.flush) log.flush();
    this.plan();
  }

  plan(): void {
    this.next = this.intervalOrigin.guard(() => nextStep(this.interval, this.world));
  }

  finish(): void {
    const footer = this.layout.footer?.();
    if (footer) this.world.log.write(footer);
  }

  private now(): Mark {
    const { clock, timer } = this.world;
    const { user = NaN, system = NaN } = this.watchesProcessor ? process.cpuUsage() : {};
    return { step: clock.step, time: clock.time, seconds: timer.elapsed, processorSeconds: (user + system) / 1e6 };
  }

  /** As in LAMMPS, the first and last rows of a run may fall between a fix's values, and then show the latest. */
  private requireFittingInterval({ id, word }: Reference): void {
    const { every = 1 } = this.world.fixes.require(id).fix;
    if (typeof this.interval !== 'number' || this.interval % every === 0) return;
    throw new ScriptError(
      `${word} has a value only every ${every} steps, but thermo output is every ${this.interval}.`,
      {
        word,
        hint: `Use a thermo interval that is a multiple of ${every}.`,
      },
    );
  }
}
