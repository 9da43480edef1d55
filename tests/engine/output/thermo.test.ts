// Expected texts are those of LAMMPS 10 Sep 2025 and of its manual.
import { describe, expect, test } from 'vitest';
import YAML from 'yaml';
import { crystal, failure, melt, simulate } from '../../support/simulate.ts';

const table = (script) => /Mbytes\n([^]*)Loop time/.exec(simulate(script).screen)[1];

const WARM = `${crystal(3).replace('0.8442', '0.8')}velocity all create 1.0 1234\nfix 1 all nve\n`;

describe('layouts', () => {
  test('one', () => {
    expect(table(`${melt()}run 0`)).toBe(
      '   Step          Temp          E_pair         E_mol          TotEng         Press     \n' +
        '         0   1.44          -6.7733681      0             -4.6218056     -5.0244179    \n',
    );
  });

  test('multi', () => {
    expect(table(`${WARM}thermo_style multi\nrun 0`)).toBe(
      '------------ Step              0 ----- CPU =            0 (sec) -------------\n' +
        'TotEng   =        -4.8786 KinEng   =         1.4861 Temp     =         1.0000 \n' +
        'PotEng   =        -6.3647 E_bond   =         0.0000 E_angle  =         0.0000 \n' +
        'E_dihed  =         0.0000 E_impro  =         0.0000 E_vdwl   =        -6.3647 \n' +
        'E_coul   =         0.0000 E_long   =         0.0000 Press    =        -5.4164\n',
    );
  });

  test('yaml gives a document a run, which a parser reads once other lines are left out', () => {
    const { screen } = simulate(`${WARM}fix p all print 1 "between: [rows"
      run 2
      thermo_style yaml
      run 2
      thermo_style custom step c_thermo_press[1] atoms
      thermo_modify line yaml colname -1 "it's"
      run 0`);
    const kept = screen.match(/^(keywords:.*|data:|---|\.\.\.| {2}- \[.*\])$/gm).join('\n');
    const [first, second] = YAML.parseAllDocuments(kept).map((document) => document.toJS());
    expect(first.keywords.join(' ')).toBe(
      'Step Temp KinEng PotEng E_bond E_angle E_dihed E_impro E_vdwl E_coul E_long Press',
    );
    expect(first.data[1][2]).toBeCloseTo(1.46204579239573, 13);
    expect(second.keywords).toEqual(['Step', 'c_thermo_press[1]', "it's"]);
    expect(screen).toMatch(/\n {2}- \[4, \S+, 108, \]\n\.\.\.\nLoop time/);
  });
});

describe('thermo_modify', () => {
  const CUSTOM = `${WARM}thermo_style custom step temp lx atoms\nthermo_modify `;

  test.each([
    ['format line "%ld: %.2f %.3f <%d>"', '0: 1.00 5.130 <108>'],
    ['format 2 %.1e format float %.1f format line "%d %g %g %d" format int %4d', '   0 1.0e+00 5.1  108'],
    ['format * %g format lx %.1f format -1 %05d format 1*2 %.1f', '0.0 1.0 5.1 00108'],
    ['format float %g format none', '         0   1              5.1299278            108 '],
  ])('%s', (settings, row) => expect(table(`${CUSTOM}${settings}\nrun 0`).split('\n')[1]).toBe(row));

  test('colname renames columns for the screen and for the host', () => {
    const { rows } = simulate(
      `${CUSTOM}colname 1 X colname default colname 2 T colname -1 N colname lx A colname 3 L\nrun 0`,
    );
    expect(Object.keys(rows[0])).toEqual(['Step', 'T', 'L', 'N']);
  });

  test('colname auto says what a reduction is', () => {
    const script = `${WARM}compute r all reduce min vx vy\nthermo_style custom c_r[2] c_thermo_pe\nthermo_modify colname auto\nrun 0`;
    expect(Object.keys(simulate(script).rows[0])).toEqual(['c_r:min(vy)', 'c_thermo_pe']);
  });

  test('thermo_style resets it, with a warning', () => {
    const { rows, warnings } = simulate(`${CUSTOM}norm no\nthermo_style custom pe\nrun 0`);
    expect(rows[0].PotEng).toBeCloseTo(-6.3647465, 7);
    expect(warnings[0].message).toContain('previous thermo_modify settings will be lost');
  });

  test('every takes a variable, as thermo does', () => {
    const { rows } = simulate(`${CUSTOM}every v_s\nvariable s equal stagger(10,1)\nrun 25`);
    expect(rows.map(({ Step }) => Step)).toEqual([0, 1, 10, 11, 20, 21, 25]);
  });

  test('warn limits the warnings', () => {
    const noisy = 'shell rm none\n'.repeat(3);
    const counts = ['ignore', '2', 'always'].map(
      (limit) => simulate(`thermo_modify warn ${limit}\n${noisy}`).warnings.length,
    );
    expect(counts).toEqual([0, 2, 3]);
  });

  test('lost and lost/bond let a molecule break at a fixed face', () => {
    const script = (settings) => `atom_style bond\nboundary f p p
      region box block 0 5 0 5 0 5
      create_box 1 box bond/types 1 extra/bond/per/atom 1 extra/special/per/atom 2
      molecule pair pair.mol
      create_atoms 0 single 4 2 2 mol pair 1 rotate 0 1 0 0
      mass 1 1\npair_style lj/cut 1\npair_coeff 1 1 0 1\nbond_style harmonic\nbond_coeff 1 1 1
      velocity all set 1 0 0\nfix 1 all nve\nthermo_style custom atoms\nthermo_modify ${settings}\nrun 200`;
    const files = {
      'pair.mol': '#\n2 atoms\n1 bonds\n\nCoords\n\n1 0 0 0\n2 1 0 0\n\nTypes\n\n1 1\n2 1\n\nBonds\n\n1 1 1 2\n',
    };
    expect(failure(script('lost ignore'), { files }).message).toContain('atom 2 of the bond 1-2 is missing');
    const { rows, warnings } = simulate(script('lost warn lost/bond warn'), { files });
    expect([rows.at(-1).Atoms, warnings.length]).toEqual([1, 2]);
  });

  test.each([
    ['format 5 %g', 'The thermo output has no column 5.', '5'],
    ['colname press P', 'The thermo output has no column press.', 'press'],
    ['format float %s', 'must have exactly one conversion', '%s'],
    ['format line "%d %g"', 'The line has 2 formats for 4 columns.', '"%d %g"'],
    ['temp thermo_pe', 'does not measure a temperature', 'thermo_pe'],
    ['press thermo_temp', 'does not measure a pressure', 'thermo_temp'],
    ['triclinic/general yes', 'not a general triclinic one', 'triclinic/general'],
  ])('%s is refused', (settings, message, underlined) => {
    expect(failure(CUSTOM + settings)).toMatchObject({ message: expect.stringContaining(message), underlined });
  });
});

test('the keywords of speed start at 0 and agree with each other', () => {
  const [first, last] = simulate(`${WARM}thermo_style custom cpu spcpu tpcpu cpuremain bvecy\nrun 20`).rows;
  expect(Object.values(first).slice(0, 4)).toEqual([0, 0, 0, 0]);
  expect(last['S/CPU']).toBeGreaterThan(0);
  expect(last.CPULeft).toBe(0);
  expect(last.Bvecy).toBeCloseTo(5.1299278, 7);
});

test('cpuuse has a value in a column, and when a formula first asks for it in the middle of a run', () => {
  const { rows } = simulate(`${WARM}thermo_style custom step cpuuse\nrun 200`);
  expect(rows.map((row) => Math.sign(row['%CPU']))).toEqual([0, 1]);
  const { screen } = simulate(
    `${WARM}variable at equal 200*(1+floor(step/200))\nfix p all print v_at "use $(cpuuse)"\nrun 200`,
  );
  expect(Number(/^use (.*)/m.exec(screen)[1])).toBeGreaterThan(0);
});

describe('fix print', () => {
  const printed = (script, files) =>
    simulate(script, { files }).screen.match(/^> .*/gm).join(', ').replaceAll('> ', '');

  test('goes on when the file of another one runs out', () => {
    const script = `${WARM}variable when file steps
      variable listed equal next(when)
      variable regular equal stride(3,99,3)
      variable other equal 500
      fix one all print v_listed "> listed $(step)"
      fix two all print v_regular "> regular $(step)"
      run 12`;
    expect(printed(script, { steps: '1\n4\n70\n' })).toBe(
      'listed 1, regular 3, listed 4, regular 6, regular 9, regular 12',
    );
  });

  test('substitutes quoted text at each output; other commands leave it as it is', () => {
    const script = `${WARM}variable now equal step
      variable name string cold
      variable v vector [1,2.5]
      print "> \${name} # kept"
      fix quoted all print 3 "> \${now} $v"
      fix bare all print 3 frozen_\${now} file bare.txt screen no
      run 3
      write_dump all atom "\${name}.dump"`;
    expect(printed(script)).toBe('cold # kept, 0 [1,2.5], 3 [1,2.5]');
    const { read } = simulate(script);
    expect(read('bare.txt')).toBe('# Fix print output for fix bare\nfrozen_0\nfrozen_0\n');
    expect(read('${name}.dump')).toContain('ITEM: ATOMS');
  });

  test('writes YAML and JSON with the published numbers', () => {
    const { read } = simulate(`${melt(10, 3)}
fix y all print 50 """
- timestep: $(step)
  pe: $(pe)""" file out.yaml screen no
fix j all print 50 """{"timestep": $(step), "ke": $(ke)}""" title "" file out.json screen no
run 50
print """{
  "timestep": $(step),
  "pe": $(pe)
}""" file state.json screen no`);
    // A sum of 108,000 pair energies, taken in another order than LAMMPS's, differs by some 1e-12.
    const near = (value) => expect.closeTo(value, 10);
    const last = { timestep: 50, pe: near(-4.80824944183232) };
    expect(YAML.parse(read('out.yaml'))).toEqual([{ timestep: 0, pe: near(-6.773368053259247) }, last]);
    expect(JSON.parse(read('out.json').trim().split('\n')[1])).toEqual({ timestep: 50, ke: near(2.5257981827119798) });
    expect(JSON.parse(read('state.json'))).toEqual(last);
  });

  test('is silent in a minimisation', () => {
    expect(simulate(`${WARM}fix p all print 1 "> no"\nminimize 0 0 2 5`).screen).not.toContain('> no');
  });

  test('refuses a variable that gives an interval', () => {
    expect(failure(`${WARM}variable n equal 5\nfix p all print v_n text\nrun 9`)).toMatchObject({
      message: 'Variable n must give a step after 5, but it gives 5.',
      underlined: 'v_n',
    });
  });
});

describe('fix halt', () => {
  const STEP = `${WARM}variable s equal step\n`;

  test('says why, and later runs are skipped', () => {
    const { screen, world } = simulate(`${STEP}fix h all halt 2 v_s > 12\nrun 50\nrun 50\nprint $(is_timeout())`);
    expect(screen).toContain('Fix halt condition for fix-id h met on step 14 with value 14\nLoop time');
    expect(screen).toMatch(/Skipping this run, as fix halt ended an earlier one\n1\n$/);
    expect(world.clock.step).toBe(14);
  });

  test.each([
    ['1 tlimit >= 0', 1],
    ['3 diskfree > 0', 3],
    ['3 diskfree < 0', 9],
    ['2 bondmax == 0', 2],
    ['4 v_nan > 1.7e308', 4],
  ])('%s ends on step %d', (test, step) => {
    expect(simulate(`${STEP}variable nan equal (-1)^0.5\nfix h all halt ${test}\nrun 9`).world.clock.step).toBe(step);
  });

  test('ends a minimisation, or the script', () => {
    const rattled = `${STEP}displace_atoms all random 0.1 0.1 0.1 5\nfix h all halt 1 v_s >= 3`;
    expect(simulate(`${rattled}\nminimize 0 0 50 500`).world.clock.step).toBe(3);
    expect(failure(`${rattled} error hard\nrun 9`).message).toContain('met on step 3');
  });
});
