import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyEdits, folds, outline, roleTokens } from '../../language/service/service.ts';
import { findingsIn, scriptOf, serviceWith } from '../support/language.ts';
import { READY } from '../support/scripts.ts';

const BOX = 'region box block 0 9 0 9 0 9\ncreate_box 2 box\n';
const DATA = 'title\n\n1 atoms\n2 atom types\n\nAtom Type Labels\n\n1 C\n2 H\n\nAtoms\n\n1 1 0 0 0\n';

describe('a mistake is underlined on its word', () => {
  // The script, what is underlined, the message and hint, and how the script ends once the quick fix is applied.
  const ERRORS = [
    ['thermo_stlye one', 'thermo_stlye', /no command.*Did you mean thermo_style/, 'thermo_style one'],
    ['fix 2 all langevn 1 1 1 1', 'langevn', /no fix style.*Did you mean langevin/, 'all langevin 1 1 1 1'],
    ['pair_style reaxf NULL', 'reaxf', /Did you mean reax/],
    ['velocity all create 1 1 dsit gaussian', 'dsit', /no keyword/, 'dist gaussian'],
    ['thermo_style custom step tmep', 'tmep', /no thermo keyword/, 'step temp'],
    ['fix 2 all langevin 1 1 1', '1', /missing an argument: random seed/],
    ['pair_style hybrid lj/cut 2 coul/cut', 'coul/cut', /missing an argument: .*cutoff/],
    ['pair_style hybrid lj/cut 2\npair_coeff 1 1 lj/ctu 1 1', 'lj/ctu', /Did you mean lj\/cut/],
    ['pair_style hybrid lj/cut 2\npair_coeff 1 1 lj/cut 0.1 x', 'x', /must be a number/],
    ['timestep 1 2', '2', /an argument too many/],
    ['timestep 0,5', '0,5', /decimal mark/, 'timestep 0.5'],
    ['run 1e3', '1e3', /whole number/, 'run 1000'],
    ['variable n equal 5\nrun v_n', 'v_n', /write \$\{n\}/, 'run ${n}'],
    ['mass 3 1.0', '3', /atom types are 1 to 2/],
    ['pair_coeff 1 1 0.1', '0.1', /missing an argument/],
    ['fix 2 moblie setforce 0 0 0', 'moblie', /no group/, 'mobile setforce 0 0 0'],
    ['unfix move\nunfix move', 'move', /removed on line 9/],
    ['group mobile delete\nvelocity mobile set 0 0 0', 'mobile', /removed on line 9/],
    ['velocity top set 0 0 0\ngroup top type 2', 'top', /not defined until line 10/],
    ['compute heat all temp\nthermo_style custom c_haet\nrun 0', 'haet', /no compute/, 'c_heat\nrun 0'],
    ['compute t all temp\ncompute t all ke', 't', /already a compute t, from line 9/],
    ['fix move all viscous 1', 'move', /already exists with style nve/],
    ['variable a index 1\nvariable a equal 2', 'a', /has style index/],
    ['units lj', 'units', /must come before the simulation box/],
    ['clear\nmass 1 1', 'mass', /needs the simulation box/],
    ['include wall.inc', 'wall.inc', /no file.*Did you mean walls.inc/, 'include walls.inc'],
    ['jump SELF lop\nlabel loop', 'lop', /no label/, 'SELF loop\nlabel loop'],
    ['print "hello', '"hello', /never closed/, 'print "hello"'],
    ['print ${x', '${x', /never closed/],
    ['timestep 1 &\nthermo 10', '&', /makes the thermo command below a part/, 'timestep 1\nthermo 10'],
    ['timestep 1 & # why', '&', /only as its last character/],
    ['variable a equal sqr(2)', 'sqr', /no function/, 'sqrt(2)'],
    ['variable a equal 2\nvariable b equal a*2', 'a', /Did you mean v_a/, 'v_a*2'],
    ['variable a equal (1+2', '(', /never closed/],
    ['variable a equal 2\nvariable b equal "$a*2"', '$', /Inside quotes, \$ is not substituted/],
    ['print $(count(moblie))', 'moblie', /no group/],
    ['if "1 = 1" then quit', '"1 = 1"', /write ==/],
    ['if "2 > 1" then "velocity all &\n craete 1 1"', 'craete', /no style/, ' create 1 1"'],
    ['variable g string top\nvelocity $g set 0 0 0', '$g', /no group top/],
    ['variable L equal lx\nregion r block 0 $L 0 $L 0 $L unitz box', 'unitz', /no keyword/],
  ];
  const WARNINGS = [
    ['velocity all set \u22121 0 0', '\u2212', /typographic minus/, 'set -1 0 0'],
    ['timestep\u00a01', '\u00a0', /no-break space/, 'timestep 1'],
    ['thermo 1 &\n\nrun 0', '&', /nothing follows/, 'thermo 1\n\nrun 0'],
    ['thermo 1 # often &\nrun 0', '&', /run below is not executed/, 'often\nrun 0'],
    ['variable t string a\nwrite_dump all atom "out_${t}"', '${t}', /not substituted/, 'atom out_${t}'],
    ['run ${steps}', 'steps', /-var steps VALUE/],
    ['fix hot mobile nve/limit 1\nrun 10', 'hot', /integrated twice.*fix move on line 8/],
    ['unfix move\nrun 10', 'run', /No fix integrates/],
    ['unfix move\nfix bath all langevin 1 1 1 1\nrun 10', 'bath', /langevin moves no atoms/],
    ['timestep 1000\nrun 10', '1000', /1000 fs is far too long/],
    ['pair_style lj/cut/coul/long 8\npair_coeff * * 1 1\nrun 0', 'lj/cut/coul/long', /no kspace_style/],
  ];
  const HINTS = [
    ['fix q all qeq/reaxff 1 0 10 1e-6 reaxff\nfix_modify q anything', 'qeq/reaxff', /Needs external LAMMPS/],
    ['pair_style snap/kk\npair_coeff * * a b C', 'snap/kk', /Needs external LAMMPS/],
    ['run_style respa 2 2', 'respa', /Needs external LAMMPS/],
    ['compute q all property/atom quatw', 'quatw', /Needs external LAMMPS/],
  ];
  const cases = Object.entries({ error: ERRORS, warning: WARNINGS, hint: HINTS });
  test.each(cases.flatMap(([severity, rows]) => rows.map((row) => [severity, row[0], row])))(
    '%s: %j',
    (severity, _, [commands, text, wording, mended]) => {
      const script = READY + commands;
      const [finding, ...others] = findingsIn(script, { 'walls.inc': '' });
      expect({ ...finding, others }).toMatchObject({ severity, text, others: [] });
      expect(`${finding.message} ${finding.hint}`).toMatch(wording);
      if (mended === undefined) return;
      const fixed = applyEdits(script, finding.fixes[0].edits);
      expect(fixed.slice(-mended.length)).toBe(mended);
      expect(findingsIn(fixed, { 'walls.inc': '' })).toEqual([]);
    },
  );

  test.each([
    [`${BOX}mass 1 1\nrun 0`, 'Atom type 2 has no mass.'],
    [`${BOX}mass * 1\npair_style lj/cut 2\npair_coeff 1 * 1 1\nrun 0`, 'Atom type 2 has no pair coefficients.'],
    [BOX + Array.from({ length: 32 }, (_, k) => `group g${k} type 1`).join('\n'), 'There can be only 32 groups.'],
    [`${BOX}pair_coeff * * 1 1`, 'There is no pair style yet.'],
    ['read_data a.data\nmass C 12\nvelocity all create 1 1', 'Atom type 2 has no mass.'],
    ['read_data a.data\nmass O 16', 'There is no atom type with the label O.'],
  ])('%j: %s', (script, message) => {
    expect(findingsIn(script, { 'a.data': DATA }).map((found) => found.message)).toEqual([message]);
  });

  test('a fault in an included file is placed there, once however often it is included', () => {
    const found = findingsIn(`${READY}include a\ninclude a`, { a: '\nvelocity nobody set 0 0 0' });
    expect(found).toMatchObject([{ source: { name: 'a' }, line: 2, text: 'nobody' }]);
  });

  test('a file that a neighbouring script writes is only warned of', () => {
    const found = findingsIn('read_restart warm.restart', { 'in.first': 'write_restart warm.restart' });
    expect(found).toMatchObject([{ severity: 'warning', hint: expect.stringContaining('in.first') }]);
  });

  test('-var defines a variable, and its value is followed', () => {
    const script = `variable g index all\n${READY}velocity $g set 0 0 $v`;
    expect(findingsIn(script, {}, { variables: { v: ['1'], g: ['top'] } })).toMatchObject([{ text: '$g' }]);
  });
});

test.each([
  'pair_style hybrid lj/cut 2 lj/cut 3\npair_coeff * * lj/cut 2 0.1 3 4\npair_coeff 1 2 none',
  'include walls.inc\nvelocity wall set 0 0 0',
  'variable n equal 2\nif "$n > 1" then "group a type 1" else "group b type 1"\nvelocity a set 0 0 0',
  'if "$(temp) > 1" then "compute t all temp" else "compute t all ke"\nthermo_style custom c_t\nrun 0',
  'if "$(is_defined(fix,x))" then "unfix move"\nunfix move',
  'if "1 > 2" then "unfix nothing" "units lj"',
  'variable i loop 3\nlabel top\nregion r$i sphere 0 0 0 $i\nnext i\njump SELF top\ngroup g region r3\nvariable i equal 1',
  'variable i loop 3\nlabel top\nif "$i > 1" then "unfix f"\nfix f all viscous $i\nnext i\njump SELF top',
  'jump SELF main\nlabel sub\nvelocity top set 0 0 0\nquit\nlabel main\ngroup top type 2\njump SELF sub',
  'variable T equal v_later*c_t\nvariable later equal 2\ncompute t all temp',
  'fix bath mobile langevin v_T 1 1 1\nvariable T equal 300\nrun 10',
  'unfix move\nfix b all npt temp 1 1 1 iso 0 0 1\nthermo_style custom c_b_temp c_thermo_pe\nrun 10',
  'unfix move\ngroup rest type 2\nfix a mobile nve\nfix b rest nve\nrun 10',
  'variable dir string .\nvariable name string walls\ninclude ${dir}/${name}.inc',
  'write_data made.data\nclear\nread_data made.data',
  'write_restart r.*\nclear\nread_restart r.0\nvelocity mobile set 0 0 0\npair_coeff * * 1 1\nrun 0',
  'shell make\nclear\nread_data made.data',
  'variable L equal lx\nregion r block $(-v_L) $L 0 $L 0 $L\nrun $(round(v_L)) upto',
  'run $(round(-2.5)+2)',
  'variable args string "1 1 1 1"\nfix 2 all langevin ${args}',
  'variable what getenv WHAT\nfix 2 all ${what}\n${what} 1 2 3\nunfix 7',
  'print """\nrun "nothing" # here\n"""',
  'fix p all print 1 "${later} $(temp:%.3f)"\nvariable later equal 1',
])('a valid script gets no finding: %j', (commands) => {
  expect(findingsIn(READY + commands, { 'walls.inc': 'group wall type 2' })).toEqual([]);
});

test.each([
  ['a piece that another script includes', 'pair_coeff 1 1 ${eps} 1\nfix 1 water nve\nunfix old\n'],
  ['properties that the data file fills', 'fix 1 all property/atom mol\nread_data a.data'],
  ['a script that includes itself', 'include in.test'],
  ['variables that refer to each other', 'variable a equal v_b+v_b\nvariable b equal v_a+v_a\nprint $a'],
])('nothing is found in %s', (_, script) => {
  expect(findingsIn(script, { 'a.data': DATA, 'in.test': script })).toEqual([]);
});

test('what is taken over from an earlier analysis changes no finding', () => {
  const service = serviceWith();
  const tail = 'mass 2 1\npair_coeff 1 1 1 1\ndump_modify d sort id\nunfix move\n';
  const earlier = service.analyze(scriptOf(`${READY}dump d all atom 1 x\n${tail}`));
  const changed = scriptOf(READY.replace('2 box', '1 box').replace('lj/cut', 'morse').replace('move', 'm') + tail);
  const { findings } = service.analyze(changed, { earlier });
  expect([earlier.findings.length, findings.length]).toEqual([0, 5]);
  expect(findings).toEqual(service.analyze(changed).findings);
});

test('no half-written script makes any part of the service throw', () => {
  const service = serviceWith({ 'a.data': DATA });
  const words = service.vocabulary.kinds.flatMap((kind) => service.vocabulary.all(kind).map(({ name }) => name));
  const commands = service.vocabulary.all('command').map(({ name }) => name);
  const marks = `1 * all $ \${ $( ) " ' """ & # v_a c_a[1] $a then else SELF a.data constructor __proto__ \u2212 \r`;
  const word = fc.oneof(fc.constantFrom(...words), fc.constantFrom(...marks.split(' ')), fc.constantFrom('1', 'all'));
  const line = fc.tuple(fc.constantFrom(...commands), fc.array(word, { maxLength: 6 })).map((p) => p.flat().join(' '));
  const property = fc.property(fc.array(line, { minLength: 1, maxLength: 6 }), fc.nat(), (lines, at) => {
    const script = scriptOf(READY + lines.join('\n'));
    const offset = READY.length + (at % (script.text.length - READY.length + 1));
    const analysis = service.analyze(script);
    const ranges = [
      ...analysis.findings.filter(({ source }) => source === script).map(({ range }) => range),
      ...outline(analysis, script).map(({ range }) => range),
      ...roleTokens(analysis, script),
      ...folds(script),
      service.hover(analysis, script, offset)?.range,
      service.complete(script, offset, [analysis])?.range,
    ];
    service.signature(script, offset, [analysis]);
    return ranges.every((range) => !range || (range.start <= range.end && range.end <= script.text.length));
  });
  fc.assert(property, { seed: 5, numRuns: 400 });
});
