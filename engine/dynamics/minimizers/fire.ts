/**
 * FIRE 2.0: Guénolé et al., Comput. Mater. Sci. 175, 109584 (2020). Its accelerated form, `abcfire`: Echeverri
 * Restrepo and Andric, Comput. Mater. Sci. 218, 111978 (2023).
 */
import { ScriptError } from '../../../language/errors.ts';
import { defineMinimizer } from '../../definitions.ts';
import type { Landscape } from './landscape.ts';
import type { Descent, MinimizerSettings, Stop } from './minimizer.ts';
import { Motion } from './motion.ts';

const REPORTED = [
  ...['dmax', 'delaystep', 'dtgrow', 'dtshrink', 'alpha0', 'alphashrink'],
  ...['tmax', 'tmin', 'integrator', 'halfstepback', 'abcfire'],
] as (keyof MinimizerSettings)[];

function parameterTable(settings: MinimizerSettings): string {
  const word = (value: unknown): string => (typeof value === 'boolean' ? (value ? 'yes' : 'no') : String(value));
  const values = REPORTED.map((name) => word(settings[name]));
  const row = (words: readonly string[]): string =>
    `    ${words.map((text, k) => text.padStart(Math.max(REPORTED[k].length, values[k].length))).join(' ')}\n`;
  return `  Parameters for fire:\n${row(REPORTED)}${row(values)}`;
}

/** v = keep v + add f */
type Mixing = readonly [keep: number, add: number];

class Fire implements Descent {
  private readonly motion: Motion;
  private readonly first: { readonly step: number; readonly time: number; readonly dt: number };
  private dt: number;
  /** How strongly the velocity is turned towards the force: the papers' α. */
  private turning: number;
  private lastHalt: number;
  private haltsInARow = 0;

  constructor(
    private readonly landscape: Landscape,
    private readonly settings: MinimizerSettings,
  ) {
    const { clock, log } = landscape.world;
    if (settings.tmax < settings.tmin)
      throw new ScriptError(`min_modify tmax ${settings.tmax} must not be less than tmin ${settings.tmin}.`);
    this.motion = new Motion(landscape, 'fire');
    this.first = { step: clock.step, time: clock.time, dt: clock.dt };
    this.dt = clock.dt;
    this.turning = settings.alpha0;
    this.lastHalt = clock.step;
    log.write(parameterTable(settings));
  }

  start(): void {
    if (this.settings.integrator !== 'leapfrog') return;
    this.landscape.evaluate();
    this.motion.kick(-0.5 * this.dt);
  }

  iterate(): Stop | undefined {
    const { landscape, motion, settings } = this;
    if (motion.power > 0) {
      const mixing = this.goOn();
      this.integrate(settings.abcfire ? this.dt : motion.limited(this.dt, settings.dmax), mixing);
    } else {
      this.slowDown();
      if (settings.vdfmax > 0 && ++this.haltsInARow > settings.vdfmax) return 'max iterations with v.f negative';
      this.integrate(this.restart());
    }
    return landscape.convergence(landscape.world.clock.step - this.lastHalt > settings.delaystep);
  }

  finish(): void {
    this.setDt(this.first.dt);
  }

  /** As in LAMMPS, the time is reckoned as if every iteration so far had had this step. */
  private setDt(dt: number): void {
    const { clock } = this.landscape.world;
    this.dt = clock.dt = dt;
    clock.jump(clock.step, this.first.time + (clock.step - this.first.step) * dt);
  }

  /** Downhill: v = (1 - α) v + α |v| f / |f|, and after a while longer steps and less turning. */
  private goOn(): Mixing {
    const { landscape, settings } = this;
    const { force, velocity, world } = landscape;
    const sinceHalt = world.clock.step - this.lastHalt;
    this.haltsInARow = 0;
    if (settings.abcfire) this.turning = Math.max(this.turning, 1e-10);
    const { turning } = this;
    const bias = settings.abcfire ? 1 - (1 - turning) ** sinceHalt : 1;
    const forceSquared = landscape.dot(force, force);
    const ratio = forceSquared > 1e-20 ? Math.sqrt(landscape.dot(velocity, velocity) / forceSquared) : 0;
    if (sinceHalt > settings.delaystep) {
      this.setDt(Math.min(this.dt * settings.dtgrow, settings.tmax * this.first.dt));
      this.turning *= settings.alphashrink;
    }
    return [(1 - turning) / bias, (turning * ratio) / bias];
  }

  private slowDown(): void {
    const { first, settings } = this;
    this.lastHalt = this.landscape.world.clock.step;
    if (settings.initialdelay && this.lastHalt - first.step < settings.delaystep) return;
    this.turning = settings.alpha0;
    if (this.dt * settings.dtshrink >= settings.tmin * first.dt) this.setDt(this.dt * settings.dtshrink);
  }

  /** Uphill: goes half a step back and halts. Returns a step that the new forces will not make too long. */
  private restart(): number {
    const { dt, motion, settings } = this;
    if (settings.halfstepback) motion.drift(-0.5 * dt);
    motion.halt();
    if (settings.abcfire) return dt;
    // The energy that the iteration is judged against stays the one before the step back.
    const { energy } = this.landscape;
    this.landscape.evaluate();
    this.landscape.energy = energy;
    motion.kick(dt);
    const limited = motion.limited(dt, settings.dmax);
    motion.halt();
    return limited;
  }

  private integrate(dt: number, mixing?: Mixing): void {
    const { motion, settings } = this;
    const { integrator } = settings;
    if (integrator !== 'eulerexplicit') motion.kick(integrator === 'verlet' ? 0.5 * dt : dt);
    if (mixing) motion.steer(...mixing, settings.abcfire ? settings.dmax / dt : Infinity);
    motion.drift(dt);
    if (integrator === 'eulerexplicit') motion.kick(dt);
    motion.arrive();
    if (integrator === 'verlet') motion.kick(0.5 * dt);
  }
}

export const fire = defineMinimizer({
  name: 'fire',
  summary: 'Damped dynamics that steers the velocity towards the force and adapts the time step.',
  args: {},
  create: () => (landscape, settings) => new Fire(landscape, settings),
});
