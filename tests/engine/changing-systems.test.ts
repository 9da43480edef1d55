import { expect, test } from 'vitest';
import { crystal, failure, simulate } from '../support/simulate.ts';

const SYSTEM = `${crystal(3)}\nregion ball sphere 1.5 1.5 1.5 1\n`;
const DEPOSIT = 'fix f all deposit 3 1 1 7';

test.each([
  [`${DEPOSIT} near 1`, /needs a region/],
  [`region far sphere 0 0 0 1\n${DEPOSIT} region far`, /outside the box/],
  [`region hole sphere 1 1 1 1 side out\n${DEPOSIT} region hole`, /no bounds/],
  ['fix f all deposit 3 2 1 7 region ball', /no atom type 2/],
  [`${DEPOSIT} region ball shake s`, /needs the keyword mol/],
  ['fix f all thermal/conductivity 1 z 5', /must be even/],
  ['fix f all bond/break 1 1 1.5', /bond/],
  ['fix f all evaporate 1 1 ball 5 molecule yes\nrun 1', /molecule IDs/],
  ['fix f all wall/region ball lj93 1 1 2\nrun 0', /is outside region ball/],
  ['fix f all move linear 1 0 0\nrun 1\ntimestep 0.001\nrun 1', /timestep cannot change/],
])('%s is refused', (lines, message) => expect(failure(SYSTEM + lines).message).toMatch(message));

test('fix deposit inserts only where its variable allows', () => {
  const { rows } = simulate(`${SYSTEM}group new empty
variable x internal 0
variable right equal v_x>1.5*xlat
fix f new deposit 20 1 1 7 region ball var right set x x attempt 99
variable left atom x<=1.5*xlat
compute left new reduce sum v_left
thermo_style custom f_f c_left
run 25`);
  expect(Object.values(rows.at(-1))).toEqual([20, 0]);
});

test('fix move transrot is a pure shift after one period', () => {
  const { rows } = simulate(`${SYSTEM}fix f all move transrot 1 2 2 0 0 0 1 1 0 0.5 units box
compute m all msd
thermo_style custom c_m[4]
run 100`);
  expect(Object.values(rows.at(-1))[0]).toBeCloseTo(1.5 ** 2, 10);
});
