/** Ties the warnings and errors in a log to the script lines that they name. */
import type { Diagnostic } from '../../language/errors.ts';
import type { Place } from '../../language/source.ts';
import type { Log, Problem } from '../runs/log.ts';

/** The longest message, with its hint, that is recognised as one. */
export const MAX_MESSAGE_LINES = 16;

export interface Passage extends Problem {
  /** The line after its last. */
  readonly end: number;
  readonly place?: Place;
}

/** A problem with a place ends in three lines: `--> file:line`, the script's line, and the carets under it. */
export function passageOf(log: Log, index: number, diagnostics: readonly Diagnostic[]): Passage {
  const problem = log.problems[index];
  const limit = Math.min(problem.line + MAX_MESSAGE_LINES, log.problems.at(index + 1)?.line ?? Infinity);
  const lines = log.lines(problem.line, limit);
  const arrow = lines.findIndex((line) => line.startsWith('  --> '));
  if (arrow < 0) return { ...problem, end: problem.line + 1 };
  const named = diagnostics.filter(({ place }) => place && lines[arrow] === `  --> ${place.file}:${place.line}`);
  const { place } = named.find(({ message }) => lines[0].endsWith(message)) ?? named.at(0) ?? {};
  return { ...problem, end: problem.line + arrow + 3, place };
}

/** The index of the line after `current` in a sorted list, or before it; past one end it goes on at the other. */
export function neighbourIndex(lines: readonly number[], current: number, backwards = false): number {
  const index = backwards ? lines.findLastIndex((line) => line < current) : lines.findIndex((line) => line > current);
  return index >= 0 ? index : backwards ? lines.length - 1 : 0;
}
