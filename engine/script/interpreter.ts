import { ScriptError } from '../../language/errors.ts';
import { Reader, Rest } from '../../language/grammar/index.ts';
import { type Remark, splitWords, type Statement, statementAt } from '../../language/lexer.ts';
import type { Source } from '../../language/source.ts';
import { expand } from '../../language/substitution.ts';
import type { Task } from '../observer.ts';
import type { Session } from '../session.ts';
import { BUILT_IN, Origin } from './origin.ts';

/** A script being read. A command may change both fields, to go on somewhere else. */
export interface Frame {
  source: Source;
  offset: number;
}

function raise(fault: Remark | undefined): void {
  if (fault) throw new ScriptError(fault.message, { range: fault });
}

export class Interpreter {
  /** The outermost script first. */
  readonly frames: Frame[] = [];
  /** The command being executed. What it defines keeps this, so that later errors can point at it. */
  origin = BUILT_IN;

  constructor(private readonly session: Session) {}

  private get ended(): boolean {
    return this.session.stopRequested || this.session.exitCode !== undefined;
  }

  *execute(source: Source): Task {
    const frame: Frame = { source, offset: 0 };
    this.frames.push(frame);
    try {
      while (frame.offset < frame.source.text.length && !this.ended) {
        const statement = statementAt(frame.source.text, frame.offset);
        frame.offset = statement.next;
        yield* this.perform(statement, new Origin(statement, frame.source));
      }
    } finally {
      this.frames.pop();
    }
  }

  /** Executes commands that the present one has as an argument. */
  *executeNested(text: string): Task {
    for (let offset = 0; offset < text.length && !this.ended;) {
      const statement = statementAt(text, offset);
      offset = statement.next;
      yield* this.perform(statement, new Origin(statement, this.origin));
    }
  }

  private *perform(statement: Statement, origin: Origin): Task {
    const { log, observer, warn } = this.session;
    if (statement.text.trim() === '') return log.echo(statement.line);
    const outer = this.origin;
    this.origin = origin;
    try {
      const start = statement.text.search(/\S/);
      const place = observer.command && origin.locate({ range: { start, end: statement.text.trimEnd().length } });
      if (place) observer.command?.(place);
      yield 'command';
      if (this.ended) return;
      log.echo(statement.line);
      for (const remark of statement.warnings) warn(remark.message, { range: remark });
      raise(statement.fault);
      const task = this.dispatch(statement, origin);
      if (task) yield* task;
    } catch (error) {
      throw origin.claim(error);
    } finally {
      this.origin = outer;
    }
  }

  private dispatch(statement: Statement, origin: Origin): Task | undefined {
    const { log, variables, catalog, world } = this.session;
    world.clock.revision++;
    const expansion = expand(statement.text, variables.substitutes, (stage) => log.echo(stage));
    const { words, fault } = splitWords(expansion.text);
    Object.assign(origin, { expansion, words });
    raise(fault);
    if (words.length === 0) return undefined;
    const name = words[0].text;
    const definition = catalog.require('command', name);
    if (definition.order === 'before box' && world.box.exists) {
      const hint = 'Move it above create_box, read_data or read_restart, or start afresh with clear.';
      throw new ScriptError(`${name} must come before the simulation box exists.`, { hint });
    }
    if (definition.order === 'after box' && !world.box.exists) {
      throw new ScriptError(`${name} needs the simulation box.`, {
        hint: 'Put create_box, read_data or read_restart before it.',
      });
    }
    return definition.create(new Rest(new Reader(words, world.scope), name), world.context);
  }
}
