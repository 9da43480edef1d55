/** Commands that a host executes between two steps of a run. */
import { ScriptError } from '../../language/errors.ts';
import type { Word } from '../../language/lexer.ts';
import type { FixEntry } from '../fixes/fix.ts';
import type { Task } from '../observer.ts';
import type { World } from '../world.ts';
import { reportLoop } from './summary.ts';
import { setUp } from './verlet.ts';

/** These leave the run as it is. What `if` and `include` hold is judged on its own. */
const BYSTANDERS = /^(print|info|variable|write_restart|write_dump|echo|log|shell|if|include)$/;
/** These take steps of their own, or leave nothing to go on with. */
const RIVALS = /^(run|minimize|rerun|clear|reset_timestep|read_dump|jump|quit)$/;

/**
 * A command that changes the system cuts the run in two, as `run ... start ... stop` on either side of it would. The
 * second part is set up only on `resume`, so a change may take several commands.
 */
export class Interruption {
  private readonly kind;
  private isCut = false;

  /** Make it while the run is held at a step. */
  constructor(private readonly world: World) {
    this.kind = world.clock.running;
  }

  *oversee(commands: Task): Task {
    const { clock, fixes, forces, script } = this.world;
    const earlier = [...fixes.values()];
    let changing = false;
    const settle = (changed: boolean): void => {
      if (!changing || this.isCut) return;
      clock.running = this.kind;
      if (changed) this.cut(earlier);
    };
    script.vet = (words) => {
      settle(true);
      changing = this.isChange(words);
      if (changing) clock.running = undefined;
    };
    try {
      yield* commands;
      settle(true);
    } catch (error) {
      // A command that was refused has not cut the run.
      settle(!forces.isCurrent || earlier.some(({ id }) => !fixes.has(id)));
      throw error;
    } finally {
      script.vet = undefined;
    }
  }

  /** Throws if the run cannot go on with the system as it now is. It can be called again after more commands. */
  resume(): void {
    if (!this.isCut) return;
    const { world } = this;
    const { clock, outputs, timer } = world;
    clock.running = this.kind;
    clock.firstStep = clock.step;
    try {
      timer.reset();
      setUp(world, clock.lastStep - clock.step);
      outputs.start();
    } catch (error) {
      clock.running = undefined;
      throw error;
    }
    timer.start();
    this.isCut = false;
  }

  private isChange(words: readonly Word[]): boolean {
    const name = words[0].text;
    if (BYSTANDERS.test(name) && !(name === 'variable' && words.at(2)?.text === 'delete')) return false;
    if (this.kind === 'run' && !RIVALS.test(name)) return true;
    throw new ScriptError(`${name} cannot be executed in the middle of a ${this.kind}.`, {
      word: name,
      hint: 'Go on to the next command first, or stop the run.',
    });
  }

  private cut(earlier: readonly FixEntry[]): void {
    const { world } = this;
    this.isCut = true;
    for (const entry of earlier) if (world.fixes.get(entry.id) === entry) entry.fix.postRun?.();
    world.thermo.finish();
    reportLoop(world, world.timer.elapsed);
    world.clock.running = undefined;
  }
}
