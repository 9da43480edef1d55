import { expect, test } from 'vitest';
import { readTable } from '../../main/tables/file-table.ts';
import { SAVED_FORMS } from './saved-forms.ts';

const LOG = `LAMMPS (22 Jul 2025)
# at 25 °C
Per MPI rank memory allocation (min/avg/max) = 3.1 | 3.1 | 3.1 Mbytes
   Step          PotEng
         0  -1.5          
        10   2.25         
Loop time of 0.1 on 1 procs for 10 steps with 2 atoms
`;

const FORMS = {
  ...SAVED_FORMS,
  'typographic minus signs': (text) => text.replace('-', '\u2212'),
  dashes: (text) => text.replace('-', '\u2013'),
  'no-break spaces': (text) => text.replace(' -', '\u00a0-'),
};

test.each(Object.entries(FORMS))('a log is read as %s', async (_, save) => {
  const { table, omission } = await readTable('log.état 1', Buffer.from(save(LOG)));
  expect(table.columns.map(({ name, key }) => [name, ...table.values(key)])).toEqual([
    ['Step', 0, 10],
    ['PotEng', -1.5, 2.25],
  ]);
  expect(omission).toBeUndefined();
});

test('a log that is rich text is named', async () => {
  await expect(readTable('log', Buffer.from(`{\\rtf1\\ansi\n${LOG}}`))).rejects.toThrow('rich-text');
});
