import { documentError } from '../../language/documents.ts';
import { ScriptError, suggest, UnsupportedError } from '../../language/errors.ts';
import { misplacement, orderOf, Reader, Rest } from '../../language/grammar/index.ts';
import { type Remark, splitWords, type Statement, statementAt, statements, type Word } from '../../language/lexer.ts';
import { MAX_COMMAND_DEPTH, MAX_INCLUDE_DEPTH } from '../../language/limits.ts';
import { isOtherFormat } from '../../language/service/recognition.ts';
import { slipHint } from '../../language/slips.ts';
import { placeOf, type Source } from '../../language/source.ts';
import { expand } from '../../language/substitution.ts';
import type { Task } from '../observer.ts';
import type { Session } from '../session.ts';
import { BUILT_IN, Origin } from './origin.ts';

/** A script being read. A command may change both fields, to go on somewhere else. */
export interface Frame {
  source: Source;
  offset: number;
}

const labelsBySource = new WeakMap<Source, Map<string, number>>();

/** Where each label first stands. Nothing is substituted while LAMMPS looks for one, so only literal names count. */
function labelsOf(source: Source): Map<string, number> {
  let labels = labelsBySource.get(source);
  if (labels) return labels;
  labelsBySource.set(source, (labels = new Map<string, number>()));
  for (const { text, range } of statements(source.text)) {
    const [command, name] = splitWords(text).words.map((word): string | undefined => word.text);
    if (command === 'label' && name !== undefined && !labels.has(name)) labels.set(name, range.start);
  }
  return labels;
}

/** The statements of a script that has been jumped to, by offset, as a loop comes back to them. */
const revisited = new WeakMap<Source, Map<number, Statement>>();
type Cut = ReturnType<typeof splitWords>;
const cuts = new WeakMap<Statement, Cut>();
const REMEMBERED_STATEMENTS = 10_000;

function statementOf({ source, offset }: Frame): Statement {
  const known = revisited.get(source);
  let statement = known?.get(offset);
  if (statement) return statement;
  statement = statementAt(source.text, offset);
  if (known?.size === REMEMBERED_STATEMENTS) known.clear();
  known?.set(offset, statement);
  return statement;
}

function refuseDocument(source: Source): void {
  const error = documentError(source.name, source.text);
  if (error) throw Object.assign(error, { place: placeOf(source, { start: 0, end: 1 }) });
}

function raise(fault: Remark | undefined): void {
  if (fault) throw new ScriptError(fault.message, { range: fault });
}

export class Interpreter {
  /** The outermost script first. */
  readonly frames: Frame[] = [];
  /** The command being executed. What it defines keeps this, so that later errors can point at it. */
  origin = BUILT_IN;
  /** Set when `next` has used a variable up. */
  skipsJump = false;
  /** Set while a host executes commands in the middle of a run. It sees each before it is read, and may throw. */
  vet?: (words: readonly Word[]) => void;
  /** From a jump to a label until the label is reached: the other commands of an `if` are then passed over. */
  private seeking = false;
  private commandDepth = 0;
  private main?: Source;

  constructor(private readonly session: Session) {}

  /** Whether the host or `quit` has ended the script. */
  get ended(): boolean {
    return this.session.stopRequested || this.session.exitCode !== undefined;
  }

  read(name: string): Source {
    const { files } = this.session;
    return { name, text: files.readText(name), path: files.resolve(name) };
  }

  jump(name: string, label?: string): void {
    if (this.skipsJump) return void (this.skipsJump = false);
    const frame = this.frames[this.frames.length - 1];
    const { main } = this;
    // The main script is used as the host gave it: an editor's text may not be what is on the disk.
    let source =
      name === 'SELF' ? frame.source : this.session.files.resolve(name) === main?.path ? main : this.read(name);
    if (source.path === frame.source.path && source.text === frame.source.text) source = frame.source;
    const offset = label === undefined ? 0 : labelsOf(source).get(label);
    if (offset === undefined) {
      const hint = suggest(label ?? '', labelsOf(source).keys());
      throw new ScriptError(`${source.name} has no label ${label}.`, { word: label, hint });
    }
    if (!revisited.has(source)) revisited.set(source, new Map());
    frame.source = source;
    frame.offset = offset;
    this.seeking = label !== undefined;
  }

  *execute(source: Source): Task {
    if (this.frames.length > MAX_INCLUDE_DEPTH) {
      throw new ScriptError(`Included scripts are nested more than ${MAX_INCLUDE_DEPTH} deep.`, {
        word: source.name,
        hint: 'Does a script include itself? For a loop, use label and jump.',
      });
    }
    refuseDocument(source);
    if (this.frames.length === 0) this.main = source;
    const frame: Frame = { source, offset: 0 };
    this.frames.push(frame);
    try {
      while (frame.offset < frame.source.text.length && !this.ended) {
        const statement = statementOf(frame);
        frame.offset = statement.next;
        this.seeking = false;
        yield* this.perform(statement, new Origin(statement, frame.source));
      }
    } finally {
      this.frames.pop();
    }
  }

  /** Executes commands that the present one has as an argument. */
  *executeNested(commands: readonly Word[]): Task {
    if (this.commandDepth >= MAX_COMMAND_DEPTH)
      throw new ScriptError(`Commands are nested more than ${MAX_COMMAND_DEPTH} deep.`);
    this.commandDepth++;
    try {
      for (const { text, start, quote = '' } of commands) {
        for (const statement of statements(text)) {
          if (this.ended || this.seeking) return;
          yield* this.perform(statement, new Origin(statement, this.origin, start + quote.length));
        }
      }
    } finally {
      this.commandDepth--;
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
      if (error instanceof ScriptError && !error.place) this.explainSlip(error, origin.words);
      throw origin.claim(error);
    } finally {
      this.origin = outer;
    }
  }

  /** Replaces the hint of an error that a habit from elsewhere explains better. */
  private explainSlip(error: ScriptError, words: readonly Word[]): void {
    const { message, range, word } = error;
    const at = words.findIndex(({ start, text }) => (range ? start === range.start : text === word));
    if (at < 0 || error instanceof UnsupportedError) return;
    const texts = words.map(({ text }) => text);
    const { name, text } = this.frames[this.frames.length - 1].source;

    const foreign = message.startsWith('There is no command') && !error.hint && isOtherFormat(text);
    const slip = foreign
      ? `${name} looks like a data, molecule, dump or log file, not a script.`
      : slipHint(texts, at, message);
    if (slip && (at === 0 || !error.hint?.startsWith('Did you mean'))) Object.assign(error, { hint: slip });
  }

  /** A command in a loop that has no `$` is cut into words once. */
  private wordsOf(statement: Statement, text: string): Cut {
    const known = text === statement.text && revisited.has(this.frames[this.frames.length - 1]?.source);
    let cut = known ? cuts.get(statement) : undefined;
    if (cut) return cut;
    cut = splitWords(text);
    if (known) cuts.set(statement, cut);
    return cut;
  }

  private dispatch(statement: Statement, origin: Origin): Task | undefined {
    const { log, variables, catalog, world } = this.session;
    world.clock.revision++;
    const expansion = expand(statement.text, variables.substitutes, (stage) => log.echo(stage));
    const { words, fault } = this.wordsOf(statement, expansion.text);
    origin.expansion = expansion;
    origin.words = words;
    raise(fault);
    if (words.length === 0) return undefined;
    const name = words[0].text;
    const definition = catalog.require('command', name);
    this.vet?.(words);
    const misplaced = misplacement(name, orderOf(definition, words), world.box.exists);
    if (misplaced) throw new ScriptError(misplaced.message, { hint: misplaced.hint });
    return definition.create(new Rest(new Reader(words, world.scope), name), world.context);
  }
}
