// Traps that people have reported of LAMMPS. Those of encodings and blow-ups are in the files beside this one.
import { expect, test } from 'vitest';
import { findingsIn } from '../support/language.ts';
import { crystal, simulate } from '../support/simulate.ts';

const printed = (screen: string) => screen.match(/^(?:[AB] |late |early_|now ).*/gm);

// LAMMPS falls silent after "B 8".
test.each(['2\n5\n99\n', '2\n5\n99\n900\n'])('a file variable of %j leaves the variables after it alone', (steps) => {
  const script = `${crystal(2)}variable steps file steps
variable first equal next(steps)
variable second equal stride(4,100,4)
variable other equal 1000
fix a all print v_first "A $(step)"
fix b all print v_second "B $(step)"
run 20`;
  const { screen } = simulate(script, { files: { steps } });
  expect(printed(screen)).toEqual(['A 2', 'B 4', 'A 5', 'B 8', 'B 12', 'B 16', 'B 20']);
});

test('quotes put off a substitution, and the checker warns where none will follow', () => {
  const script = `${crystal(2)}variable tag string warm
variable n equal step
print "now \${tag} # and this"
fix late all print 5 "late \${n}"
fix early all print 5 early_\${n}
run 5
write_dump all atom "out_\${tag}.dump"`;
  const { screen, read } = simulate(script);
  expect(printed(screen)).toEqual(['now warm # and this', 'late 0', 'early_0', 'late 5', 'early_0']);
  expect(read('out_${tag}.dump')).toMatch(/^ITEM: TIMESTEP\n5\n/);
  expect(findingsIn(script).filter(({ message }) => message.includes('not substituted'))).toMatchObject([
    { severity: 'warning', line: 15, text: '${tag}' },
  ]);
});

test.each([
  ['dynamic all region left every 1', 1, [expect.stringContaining('next update will overwrite')]],
  ['region left', 3, []],
])('a group by "%s" that is extended to molecules has %i atoms', (definition, count, messages) => {
  const { rows, warnings } = simulate(`atom_style bond
region box block -5 5 -5 5 -5 5
create_box 1 box
mass 1 1
${[-1, 1, 2].map((x) => `create_atoms 1 single ${x} 0 0`).join('\n')}
set group all mol 1
region left block INF 0 INF INF INF INF
group some ${definition}
group some include molecule
variable n equal count(some)
fix move all nve
thermo_style custom step v_n
run 2`);
  expect(rows.map(({ v_n }) => v_n)).toEqual([count, count]);
  expect(warnings.map(({ message }) => message).filter((text) => text.includes('some'))).toEqual(messages);
});
