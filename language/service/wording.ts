/** Faults in how a command is written down, and its own problems as findings. */
import { misplacement, orderOf } from '../grammar/index.ts';
import type { Statement } from '../lexer.ts';
import type { Source } from '../source.ts';
import type { Command, Problem } from './command.ts';
import { type Finding, proposedWord, replacement, type Site, textAt } from './findings.ts';
import { substitutionsIn } from './line.ts';
import type { State } from './state.ts';

/** The `&` that ends line number `piece` of a statement, counted from 0, with the spaces before it. */
function ampersandOf(source: Source, { pieces, range }: Statement, piece: number): Site | undefined {
  const start = pieces[piece][1];
  const found = /(?<![ \t])[ \t]*&(?=\s*$)/.exec(source.text.slice(start, pieces.at(piece + 1)?.[1] ?? range.end));
  return found
    ? { source, range: { start: start + found.index, end: start + found.index + found[0].length } }
    : undefined;
}

function dangling({ source, range }: Site, severity: Finding['severity'], message: string): Finding {
  const fixes = [replacement(range, '', 'Remove the &')];
  return { source, range: { start: range.end - 1, end: range.end }, severity, message, fixes };
}

/** For every statement of a file, comments too. */
export function checkContinuations(state: State, source: Source, statement: Statement): void {
  const { pieces, text, line } = statement;
  if (pieces.length === 1 && statement.next < source.text.length) return;
  pieces.forEach((_, piece) => {
    const site = ampersandOf(source, statement, piece);
    const from = pieces.at(piece + 1)?.[0] ?? line.length;
    const following = line.slice(from, pieces.at(piece + 2)?.[0]).trim();
    if (!site) return;
    if (from > text.length) {
      const [first] = following.split(/\s/);
      if (!state.vocabulary.isKnown('command', first)) return;
      state.report(dangling(site, 'warning', `This & carries the comment on, so the ${first} below is not executed.`));
    } else if (piece >= pieces.length - 2 && text.slice(from).trim() === '') {
      state.report(dangling(site, 'warning', 'This & continues the command, but nothing follows it.'));
    }
  });
}

/** A `&` too many shows as a command's name among the arguments, at the start of a line. */
function swallowedCommand(state: State, command: Command, { index }: Problem): Finding | undefined {
  const { statement, words, texts } = command;
  if (index === 0 || statement.pieces.length === 1 || !state.vocabulary.isKnown('command', texts[index])) return;
  const { source, range } = command.site(words[index]);
  const gap = /(?<![ \t])[ \t]*&(?=\s+$)/.exec(
    source.text.slice(command.site(words[index - 1]).range.end, range.start),
  );
  const start = command.site(words[index - 1]).range.end;
  const message = `This & makes the ${texts[index]} command below a part of this one.`;
  return gap ? dangling({ source, range: { start, end: start + gap[0].length } }, 'error', message) : undefined;
}

function problemFinding(state: State, command: Command, problem: Problem): Finding {
  const { index, message, hint, external } = problem;
  const word = command.texts[index];
  const site = command.within(index, { start: 0, end: word.length });
  if (external) return { ...site, severity: 'hint', message };
  if (word === '&') return { ...site, severity: 'error', message: 'A & continues a line only as its last character.' };
  const proposal = hint?.includes('decimal mark') ? word.replace(',', '.') : proposedWord(hint);
  const fixes = proposal !== undefined && textAt(site) === word ? [replacement(site.range, proposal)] : [];
  return swallowedCommand(state, command, problem) ?? { ...site, severity: 'error', message, hint, fixes };
}

function checkTypography(state: State, command: Command): void {
  const { warnings, text } = command.statement;
  for (const remark of warnings) {
    const site = command.written(remark);
    const plain = text[remark.start];
    const fixes = [replacement(site.range, plain, `Change to ${plain === ' ' ? 'a plain space' : plain}`)];
    state.report({ ...site, severity: 'warning', message: `${remark.message}.`, fixes });
  }
}

/** Quotes keep a `$` from being replaced, and only the commands that print or run a text do so later. */
function checkLiteralDollars(state: State, command: Command): void {
  command.words.forEach((word, index) => {
    if (!word.quote || command.roles[index]?.role !== 'file' || command.name === 'include') return;
    const found = substitutionsIn(word.text).find(({ kind }) => kind !== 'fault');
    if (!found) return;
    const written = word.text.slice(found.start, found.end);
    const whole = command.site(word);
    state.report({
      ...command.within(index, found),
      severity: 'warning',
      message: `Inside quotes, ${written} is not substituted here: the file's name is ${word.text}, as it stands.`,
      fixes: /\s/.test(word.text) ? [] : [replacement(whole.range, word.text, 'Remove the quotes')],
    });
  });
}

function checkOrder(state: State, command: Command): void {
  const { name, declaration, texts } = command;
  const { box } = state.setup;
  const makesBox = name === 'read_restart' || (name === 'read_data' && !texts.includes('add'));
  const order = makesBox && command.isAllExact ? 'before box' : declaration && orderOf(declaration, command.words);
  if (order === 'before box') state.standsAlone = true;
  const misplaced = misplacement(name, order, box);
  if (misplaced) state.reportInContext({ ...command.site(command.words[0]), severity: 'error', ...misplaced });
}

export function checkWording(state: State, command: Command): void {
  const { fault, problems, statement } = command;
  if (statement.warnings.length > 0) checkTypography(state, command);
  if (fault) {
    const end = fault.range.start + textAt(fault).trimEnd().length;
    const closer = /^This (\S+) quote is never/.exec(fault.message)?.[1];
    const fixes = closer && closer.length === 1 ? [replacement({ start: end, end }, closer, 'Close the quote')] : [];
    return state.report({ ...fault, severity: 'error', fixes });
  }
  for (const problem of problems) {
    const finding = problemFinding(state, command, problem);
    if (problem.contextual) state.reportInContext(finding);
    // A plugin may bring commands and styles of its own.
    else if (!(problem.unknownName && state.hasPlugins)) state.report(finding);
  }
  if (statement.text.includes('$')) checkLiteralDollars(state, command);
  if (command.name === command.texts[0]) checkOrder(state, command);
}
