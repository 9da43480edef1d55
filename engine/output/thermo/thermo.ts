import { ScriptError } from '../../../language/errors.ts';
import { BUILT_IN } from '../../script/origin.ts';
import type { World } from '../../world.ts';
import type { Output } from '../outputs.ts';
import { type Interval, nextStep } from '../schedule.ts';
import { type Column, resolveColumn, type ThermoStyle } from './columns.ts';
import { TABLE } from './layouts.ts';

export const DEFAULT_STYLE: ThermoStyle = {
  columns: ['step', 'temp', 'epair', 'emol', 'etotal', 'press'],
  addsVolume: true,
};

/** What `thermo_modify` sets and `thermo_style` resets. */
class Settings {
  norm?: boolean;
  lost: 'error' | 'warn' | 'ignore' = 'error';
  temperatureId = 'thermo_temp';
  pressureId = 'thermo_press';
}

/** The table of thermodynamic output. */
export class Thermo implements Output {
  origin = BUILT_IN;
  interval: Interval = 0;
  /** The command that set the interval. */
  intervalOrigin = BUILT_IN;
  settings = new Settings();
  warnedOfLoss = false;
  columns: readonly Column[] = [];
  /** The row written last. */
  last?: { readonly step: number; readonly values: readonly number[] };
  private style = DEFAULT_STYLE;
  private next = 0;

  constructor(private readonly world: World) {}

  /** Whether extensive values are divided by the number of atoms. */
  get normalizes(): boolean {
    return this.settings.norm ?? this.world.units.style === 'lj';
  }

  setStyle(style: ThermoStyle): void {
    this.style = style;
    this.origin = this.world.script.origin;
    this.settings = new Settings();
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
    this.columns = (volume ? [...columns, 'vol'] : columns).map((source) => resolveColumn(source, context));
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
    log.write((this.style.layout ?? TABLE).header(columns));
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
    session.observer.thermoRow?.([...values]);
    log.write((this.style.layout ?? TABLE).row(this.columns, values));
    this.next = this.intervalOrigin.guard(() => nextStep(this.interval, this.world));
  }

  finish(): void {
    const footer = this.style.layout?.footer?.();
    if (footer) this.world.log.write(footer);
  }
}
