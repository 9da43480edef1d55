/** Tables for a terminal. */
import type { History } from '../history/history.ts';
import { comparisonOf } from '../history/summaries.ts';
import { headingOf } from '../protocol/comparison.ts';
import type { Run } from '../protocol/runs.ts';
import { statusOf } from '../protocol/wording.ts';

/** A user's control characters must not reach the terminal. */
const printable = (cell: string): string => cell.replace(/\p{Cc}/gu, ' ');

export function aligned(rows: readonly string[][]): string[] {
  const widths = rows[0].map((_, k) => rows.reduce((width, row) => Math.max(width, row[k].length), 0));
  const lineOf = (row: readonly string[]): string => row.map((cell, k) => printable(cell).padEnd(widths[k])).join('  ');
  return rows.map((row) => `${lineOf(row).trimEnd()}\n`);
}

export function finalValuesTable(history: History, runs: readonly Run[]): string[] {
  const { variables, columns, rows } = comparisonOf(history, runs);
  const figure = (value?: number): string =>
    value === undefined ? '-' : String(Number.isInteger(value) ? value : Number(value.toPrecision(8)));
  return aligned([
    ['Run', ...variables, 'Status', ...columns.map(headingOf)],
    ...rows.map(({ run, settings, values }) => [String(run.id), ...settings, statusOf(run), ...values.map(figure)]),
  ]);
}
