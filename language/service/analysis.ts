/**
 * Follows a script through `include`, `if` and `jump`. Each command is visited once, with the values that it has the
 * first time round; whatever another way through the script could change is from then on not known.
 */
import { documentError } from '../documents.ts';
import { type Statement, statements } from '../lexer.ts';
import { MAX_COMMAND_DEPTH, MAX_INCLUDE_DEPTH } from '../limits.ts';
import type { Source } from '../source.ts';
import { Command } from './command.ts';
import { applyEffects, defineBuiltIns } from './effects.ts';
import { type Finding, sameSource } from './findings.ts';
import { conditionValue, noteFormulas } from './formulas.ts';
import type { FileView, Script } from './host.ts';
import { noteIds } from './ids.ts';
import { checkJump, labelsOf } from './labels.ts';
import { expandKnown, innerStart, type Parsed, type Placement, shifted, wholeOf } from './line.ts';
import { Memo } from './memo.ts';
import { contentOf, noteFiles, noteRead, siblingNaming } from './named-files.ts';
import { checkReadiness } from './readiness.ts';
import { type Reach, State } from './state.ts';
import type { Vocabulary } from './vocabulary.ts';
import { checkContinuations, checkWording } from './wording.ts';

export interface Analysis extends Pick<
  State,
  'script' | 'symbols' | 'commands' | 'mentions' | 'links' | 'sources' | 'moments'
> {
  readonly findings: readonly Finding[];
  readonly standsAlone: boolean;
  readonly memo: Memo<Parsed>;
}

export interface AnalysisOptions {
  /** Index variables, as from `-var`. */
  readonly variables?: Readonly<Record<string, readonly string[]>>;
  /** One of the same script before its latest change. It saves time, and changes no result. */
  readonly earlier?: Analysis;
}

/** Files that include each other several times over multiply; past this, no more are opened. */
const MAX_COMMANDS = 200_000;

/** A file being followed. */
interface Frame {
  readonly source: Source;
  /** The labels passed so far, with their times. */
  readonly passed: Map<string, number>;
  /** The labels that a jump may have skipped ahead to. */
  readonly awaited: Set<string>;
  readonly started: number;
}

const weaker = (a: Reach, b: Reach): Reach => (a === 'never' || b === 'sure' ? a : b);

class Walk {
  private readonly frames: Frame[] = [];
  /** What is left of `sure` after a `quit`, or a jump that does not come back. */
  private onward: Reach = 'sure';

  constructor(
    private readonly state: State,
    private readonly memo: Memo<Parsed>,
  ) {}

  file(source: Source, reach: Reach, label?: string): void {
    const { state } = this;
    const frame: Frame = { source, passed: new Map(), awaited: new Set(label ? [label] : []), started: state.time };
    const moments = state.moments.has(source) ? [] : (state.moments.set(source, []).get(source) ?? []);
    if (!state.sources.includes(source)) state.sources.push(source);
    const document = documentError(source.name, source.text);
    if (document) {
      const { message, hint } = document;
      state.report({ source, range: { start: 0, end: 1 }, severity: 'error', message, hint });
      moments.push({ offset: Infinity, moment: state.moment });
      return state.forgetEverything();
    }
    state.loops ||= source.text.includes('jump') && /^[^#\r\n]*\bjump\s/m.test(source.text);
    this.frames.push(frame);
    const placement = wholeOf(source);
    for (const statement of statements(source.text)) {
      state.reach = weaker(reach, weaker(this.onward, frame.awaited.size > 0 ? 'maybe' : 'sure'));
      checkContinuations(state, source, statement);
      if (statement.text.trim() === '') continue;
      moments.push({ offset: statement.range.end, moment: state.moment });
      this.perform(statement, placement, 0);
    }
    moments.push({ offset: Infinity, moment: state.moment });
    this.frames.pop();
  }

  private perform(statement: Statement, placement: Placement, depth: number): void {
    const { state } = this;
    const command = new Command(statement, placement, state.moment, state.vocabulary, this.memo);
    if (command.words.length === 0 && !command.fault) return;
    state.commands.push(command);
    checkWording(state, command);
    if (command.words.length === 0) return;
    noteFormulas(state, command);
    noteFiles(state, command);
    noteIds(state, command);
    checkReadiness(state, command);
    applyEffects(state, command);
    if (depth < MAX_COMMAND_DEPTH && !command.fault) this.steer(command, depth);
  }

  private steer(command: Command, depth: number): void {
    const { state } = this;
    const { name, words } = command;
    const frame = this.frames[this.frames.length - 1];
    if (name === 'if') this.branch(command, depth);
    else if (name === 'include') this.enter(command, state.reach);
    else if (name === 'jump') this.jump(command, frame);
    else if (name === 'quit' && state.reach === 'sure') this.onward = state.loops ? 'maybe' : 'never';
    else if (name === 'label') {
      frame.passed.set(command.texts[1], state.time);
      frame.awaited.delete(command.texts[1]);
    } else if (name === 'partition' && words.length > 3) {
      this.nested(command, words[3].start, command.expanded.text.slice(words[3].start), 'maybe', depth);
    } else {
      command.roles.forEach((role, index) => {
        if (role?.role !== 'command' || command.texts[index] === 'NULL') return;
        this.nested(command, innerStart(words[index]), words[index].text, 'maybe', depth);
      });
    }
  }

  /** Follows commands that are an argument of another. `start` is where their text begins in it. */
  private nested(outer: Command, start: number, text: string, reach: Reach, depth: number): void {
    const { state } = this;
    const before = state.reach;
    state.reach = weaker(before, reach);
    for (const statement of statements(text)) {
      this.perform(statement, (range) => outer.site(shifted(range, start)), depth + 1);
    }
    state.reach = before;
  }

  private branch(command: Command, depth: number): void {
    const { words, texts } = command;
    // Whether an earlier branch has been taken: surely, perhaps, or not.
    let taken: boolean | undefined = false;
    let reach: Reach = 'sure';
    for (let index = 0; index < words.length; index++) {
      const text = texts[index];
      if (index > 0 && text !== 'elif' && text !== 'else') {
        if (command.certainty(index) === 'exact') this.nested(command, innerStart(words[index]), text, reach, depth);
        continue;
      }
      // In a loop, a condition may come out otherwise the next time round.
      const value = text === 'else' || conditionValue(this.state, command, index + 1);
      const holds = this.state.loops && text !== 'else' ? undefined : value;
      if (text !== 'else') index += texts[index + 2] === 'then' ? 2 : 1;
      reach = taken === true || holds === false ? 'never' : taken === false && holds ? 'sure' : 'maybe';
      if (taken !== true && holds !== false) taken = holds;
    }
  }

  /** Goes into the file that `include` or `jump` names. */
  private enter(command: Command, reach: Reach, label?: string): void {
    const { state } = this;
    const { text, substitutions } = expandKnown(command.exact(1) ?? '', command.moment);
    const name = text !== '' && substitutions.every(({ certainty }) => certainty === 'exact') ? text : undefined;
    noteRead(state, command, 1, name);
    const file = contentOf(state, name);
    if (file && this.frames.some(({ source }) => sameSource(source, file))) return;
    if (!file || file.cut || this.frames.length > MAX_INCLUDE_DEPTH || state.time > MAX_COMMANDS) {
      return state.forgetEverything();
    }
    if (label !== undefined) checkJump(state, command, file);
    const before = state.reach;
    this.file(file, reach, label);
    state.reach = before;
    // The next time round, the name may be that of another file.
    if (state.loops && command.isSubstituted(1)) state.forgetEverything();
  }

  private jump(command: Command, frame: Frame): void {
    const { state } = this;
    if (state.reach === 'never' || command.words.length < 2) return;
    const label = command.texts.at(2);
    const name = command.exact(1);
    const target = name === 'SELF' ? frame.source : contentOf(state, name);
    const isSelf = name === frame.source.name || (target !== undefined && sameSource(target, frame.source));
    if (!isSelf) {
      this.enter(command, state.reach, label);
      this.onward = weaker(this.onward, 'maybe');
      return;
    }
    checkJump(state, command, frame.source);
    const since = label === undefined ? frame.started : frame.passed.get(label);
    if (command.certainty(2) !== 'exact' || command.isSubstituted(2)) {
      for (const other of labelsOf(frame.source).names) if (!frame.passed.has(other)) frame.awaited.add(other);
    } else if (label !== undefined && since === undefined && labelsOf(frame.source).names.has(label)) {
      frame.awaited.add(label);
    }
    // What the loop has defined may have other values once it is left.
    if (since !== undefined)
      for (const entry of state.symbols.all('variable')) if (entry.time >= since) state.doubt(entry);
  }
}

export function analyze(
  script: Script,
  vocabulary: Vocabulary,
  files: FileView,
  { variables = {}, earlier }: AnalysisOptions = {},
): Analysis {
  const state = new State(script, vocabulary, files);
  defineBuiltIns(state);
  for (const [name, values] of Object.entries(variables)) {
    state.define({ kind: 'variable', name, style: 'index', values, certainty: 'exact' });
  }
  const memo = new Memo(earlier?.memo);
  new Walk(state, memo).file(script, 'sure');
  memo.finish();
  state.reach = 'sure';
  for (const check of state.atRun) check();
  for (const check of state.atEnd) check();
  // With no box, a script that runs is a piece of another only if one beside it says so.
  const runs = state.commands.some(({ name }) => name === 'run' || name === 'minimize');
  state.standsAlone ||= runs && siblingNaming(state, script.name.replace(/.*[\\/]/, '')) === undefined;
  const { symbols, commands, mentions, links, sources, moments, findings, standsAlone } = state;
  return { script, symbols, commands, mentions, links, sources, moments, findings, standsAlone, memo };
}
