import { expect, it } from 'vitest';
import { tableText } from '../../main/tables/writers.ts';
import type { Entry } from '../../main/protocol/runs.ts';
import { ThermoTable } from '../../main/protocol/thermo-table.ts';
import { column, header, rows } from './scratch.ts';

function csvOf(...entries: Entry[]) {
  const table = new ThermoTable();
  for (const entry of entries) table.absorb(entry);
  return [...tableText(table, 'csv')].join('');
}

it('joins runs with different columns, and tells a missing value from one that is not a number', () => {
  expect(csvOf(header('Step', 'Temp'), rows(0, 0.1 + 0.2, 1, NaN), header('Press', 'Step'), rows(-1e-30, 2))).toBe(
    'Step,Temp,Press\n0,0.30000000000000004,\n1,NaN,\n2,,-1e-30\n',
  );
});

it('never puts values of different units in one column', () => {
  const energy = (unit: string) => ({ kind: 'header', columns: [column('PotEng', unit)] }) as const;
  expect(csvOf(energy('eV'), rows(1), energy('eV/atom'), rows(2))).toBe('PotEng,PotEng (2)\n1,\n,2\n');
});

it('keeps every row of a long run', () => {
  const batches = Array.from({ length: 25 }, (_, b) => rows(...Array.from({ length: 1001 }, (_, i) => 1001 * b + i)));
  expect(csvOf(header('Step'), ...batches)).toBe(`Step\n${Array.from({ length: 25_025 }, (_, i) => i).join('\n')}\n`);
});

it('keeps column names text in a spreadsheet', () => {
  expect(csvOf(header('=1+1', '@a', 'a,"b"', '<b>'))).toBe(`'=1+1,'@a,"a,""b""",<b>\n`);
});
