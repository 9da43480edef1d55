import { describe, expect, test } from 'vitest';
import { chains, STORED_STYLES } from '../support/force-styles.ts';
import { simulate } from '../support/simulate.ts';
import { ATOM_STYLES, SOLUTION, solution } from '../support/solution.ts';
import { expectSameRows, lammps } from './lammps.ts';

/** Word by word after the title, with numbers to 12 digits. */
function expectSameFile(script, files) {
  const [ours, theirs] = [simulate, lammps].map((program) =>
    program(script, { files })
      .read('out.data')
      .split('\n')
      .slice(1)
      .map((line) => line.replace(/\S+/g, (word) => (Number.isNaN(+word) ? word : Number((+word).toFixed(12)))).trim()),
  );
  expect(ours).toEqual(theirs);
}

test.each(ATOM_STYLES)('atom_style %s is read and written as in LAMMPS', (style) => {
  const script = `atom_style ${style}\nread_data in.data\nvelocity all create 1 5\nwrite_data out.data`;
  expectSameFile(script, { 'in.data': solution(style) });
});

describe('the file written is that of LAMMPS after', () => {
  const files = {
    'a.data': solution(),
    'tilted.data': solution('full', { tilt: '1 -2 0.5' }),
    'b.data': solution('charge'),
  };
  const full = 'atom_style full\nread_data a.data';
  const more =
    'extra/atom/types 4 extra/bond/types 3 extra/angle/types 2 extra/dihedral/types 2 extra/improper/types 1';
  test.each([
    ['a tilted box', 'atom_style full\nread_data tilted.data'],
    ['add append with a shift', `${full}\nread_data a.data add append shift 16.5 0 -3`],
    [
      'add with offsets of IDs and types',
      `${full} ${more}\nread_data a.data add 1000 50 offset 4 3 2 2 1 shift 0 20 0`,
    ],
    [
      'add merge into an empty box',
      'atom_style charge\nregion r block -5 5 -5 5 0 30\ncreate_box 4 r\nread_data b.data add merge',
    ],
    [
      'a group',
      'atom_style charge\nread_data b.data\nread_data b.data add 500 shift 0 0 17 group new\nset group new charge 3',
    ],
    [
      'shrink-wrapping',
      `${full}\nchange_box all x delta -3 3 z delta -3 3\nset group all image 0 0 0\nwrite_data b.data\nclear
boundary s p m\natom_style full\nread_data b.data`,
    ],
    ['terms are turned off', `${full}\nbond_style zero\nbond_coeff * 1\nfix 1 all shake 1e-4 10 0 t 4`],
    ['atoms are deleted', `${full}\ngroup gone molecule 2 5\ndelete_atoms group gone`],
    [
      "a fix's section",
      `atom_style charge\nread_data b.data\nfix p all property/atom mol d_w\nset type 1 mol 3 d_w 0.5
write_data c.data\nclear\natom_style charge\nfix p all property/atom mol d_w\nread_data c.data fix p NULL p`,
    ],
  ])('%s', (_, script) => expectSameFile(`${script}\nwrite_data out.data`, files));

  test.each(['', 'pair ij', 'nocoeff'])('write_data %s', (keywords) => {
    const pair = 'pair_style lj/cut 6\npair_coeff * * 0.25 2\npair_coeff 1 2 0.5 3 5';
    expectSameFile(`${SOLUTION}${pair}\nwrite_data out.data ${keywords}`, { 'solution.data': solution() });
  });
});

describe("each program reads the other's coefficients of", () => {
  test.each(STORED_STYLES.filter(([name]) => !/adp|eam|sw|tersoff|vashishta|table|hybrid/.test(name)))(
    '%s',
    (name, { commands, ...shape }) => {
      const { head, files } = chains(shape);
      const rest = 'comm_modify cutoff 8\nthermo_style custom evdwl ecoul ebond eangle edihed eimp press\nrun 0';
      const first = `${head}${commands}\n${rest}\nwrite_data out.data pair ij`;
      const styles = commands.replace(/^(\w+_coeff|kspace|set|variable).*$/gm, '');
      const kspace = (commands.match(/^kspace.*$/gm) ?? []).join('\n');
      // These have no coefficients, and so no section.
      const bare = /^pair (coul\/(dsf|wolf)|tip4p)/.test(name) ? 'pair_coeff * *\n' : '';
      const again = `${head.replace(/read_data[^]*/, '')}${styles}\nread_data out.data\n${bare}${kspace}\n${rest}`;
      const ours = simulate(first, { files });
      // LAMMPS reads our file, writes its own with six digits and without some coefficients, and reads that too.
      const unwritten = /^pair (coul\/long|mie|tip4p)|dsf|wolf|smooth\/linear/.test(name)
        ? `${commands.match(/^pair_coeff.*$/gm).join('\n')}\n`
        : '';
      const second = again.replace('out.data', 'theirs.data').replace('comm_modify', `${unwritten}$&`);
      const theirs = lammps(`${again}\nwrite_data theirs.data pair ij\nclear\n${second}`, {
        directory: ours.directory,
      });
      expectSameRows(ours.rows, theirs.rows.slice(0, 1), { noise: 1e-8 });
      expectSameRows(simulate(second, { directory: ours.directory }).rows, theirs.rows.slice(1), { noise: 1e-8 });
    },
  );
});
