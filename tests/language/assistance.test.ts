import { describe, expect, test } from 'vitest';
import { manualUrl } from '../../language/service/manual.ts';
import * as language from '../../language/service/service.ts';
import { scriptOf, serviceWith, withCursor } from '../support/language.ts';
import { READY } from '../support/scripts.ts';

const FILES = { 'walls.inc': 'group wall type 2\nvariable T equal 300\n', 'a.data': '' };
const HEAD = `${READY}include walls.inc\ncompute heat all temp\nlabelmap atom 1 OW 2 HW\ntimestep 2\n`;
const service = serviceWith(FILES);

function at(marked) {
  const { script, offset } = withCursor(HEAD + marked);
  return { script, offset, analysis: service.analyze(script) };
}

describe('completion', () => {
  const offered = (marked) => {
    const { script, offset } = at(marked);
    const { range = { start: 0, end: 0 }, items = [] } = service.complete(script, offset) ?? {};
    return { replaced: script.text.slice(range.start, range.end), items, labels: items.map(({ label }) => label) };
  };

  // What is typed, what an item replaces, some of the items, and something that must not be offered.
  test.each([
    ['the‸', 'the', ['thermo', 'thermo_style', 'neb'], 'nve'],
    ['fix 2 ‸', '', ['all', 'mobile', 'wall'], 'box'],
    ['fix 2 all n‸', 'n', ['nvt', 'nve/spin'], 'lj/cut'],
    ['pair_style lj/c‸', 'lj/c', ['lj/cut', 'lj/class2'], 'nve'],
    ['fix 2 all langevin 1 1 1 1 ‸', '', ['zero', 'tally'], 'all'],
    ['fix 2 all langevin 1 1 &\n  1 1 zero ‸', '', ['yes', 'no'], 'tally'],
    ['fix 2 all langevin ‸', '', ['v_T'], 'c_heat'],
    ['velocity all create 1 1 dist ‸', '', ['uniform', 'gaussian'], 'mom'],
    ['create_atoms 1 region ‸', '', ['box'], 'all'],
    ['fix f all viscous 1\nunfix move\nunfix ‸\nfix later all nve', '', ['f'], 'move'],
    ['dump d all atom 1 x\nundump ‸', '', ['d'], 'move'],
    ['dump d all custom 1 x id ‸', '', ['xu', 'c_heat', 'f_move'], 'press'],
    ['dump d all image 1 *.png type type\ndump_modify d backcolor ‸', '', ['white', 'salmon'], 'all'],
    ['thermo_style custom step c_‸', 'c_', ['c_heat', 'c_thermo_pe', 'v_T', 'press'], 'nve'],
    ['variable a equal 2*sq‸', 'sq', ['sqrt', 'v_T', 'temp', 'PI'], 'all'],
    ['variable a equal "1 + xcm(‸', '', ['mobile'], 'sqrt'],
    ['variable a equal xcm(all,‸)', '', ['x', 'y', 'z'], 'all'],
    ['print "T is ${‸', '', ['T'], 'heat'],
    ['run $(10 * v_‸', 'v_', ['v_T'], 'all'],
    ['run $‸', '$', ['${T}'], 'T'],
    ['mass ‸', '', ['OW', 'HW'], 'all'],
    ['read_data a‸', 'a', ['a.data'], 'all'],
    ['label top\njump SELF ‸', '', ['top'], 'all'],
    ['if "1" then "unfix m‸', 'm', ['move'], 'mass'],
    ['pair_style hybrid/overlay lj/cut 2 co‸', 'co', ['coul/cut'], 'nve'],
  ])('%j', (marked, replaced, some, none) => {
    const found = offered(marked);
    expect(found.replaced).toBe(replaced);
    expect(found.labels).toEqual(expect.arrayContaining(some));
    expect(found.labels).not.toContain(none);
  });

  test.each(['# fi‸', 'run 1 # fi‸', 'timestep ‸', 'print "fi‸'])('nothing is offered at %j', (marked) => {
    expect(offered(marked).labels).toEqual([]);
  });

  test('arguments are sketched in only at the end of a command, and what only LAMMPS has is marked', () => {
    const item = (marked, label) => offered(marked).items.find((candidate) => candidate.label === label);
    expect(item('fix 2 all ‸', 'viscous').snippet).toBe('viscous ${1:gamma}');
    expect(item('fix 2 all ‸ 0.5', 'viscous').snippet).toBeUndefined();
    expect(item('‸', 'pair_coeff').snippet).toMatch(/^pair_coeff .*\$\{3:epsilon\} \$\{4:sigma\}$/);
    expect(item('fix 2 all ‸', 'plumed')).toMatchObject({ external: true, detail: 'needs external LAMMPS' });
  });

  test('an earlier analysis is used only while the commands above the cursor are unchanged', () => {
    const earlier = service.analyze(scriptOf(`${HEAD}\nrun 1\n`));
    const labels = (marked) => {
      const { script, offset } = at(marked);
      return service.complete(script, offset, [earlier])?.items.map(({ label }) => label);
    };
    expect(labels('\n# new\nunfix m‸\nrun 1\n')).toEqual(['move']);
    expect(labels('fix b all viscous 1\nunfix ‸\nrun 1\n')).toBeUndefined();
  });
});

test.each([
  ['fix 2 all langevin 1 1 ‸', /^fix langevin /, 'damping', 'in fs'],
  ['pair_coeff 1 1 0.‸', /^pair_coeff lj\/cut /, 'epsilon', 'kcal/mol'],
  ['pair_style hybrid lj/cut 2\npair_coeff 1 1 lj/cut 1 ‸', /^pair_coeff lj\/cut /, 'sigma', 'Å'],
  ['velocity all create 1 1 mom ‸', /^mom /, 'yes|no', 'Default: `yes`'],
  ['variable a equal xcm(all,‸', /^xcm\(/, 'x|y|z', 'centre of mass'],
])('the signature at %j', (marked, label, active, explained) => {
  const { script, offset } = at(marked);
  const found = service.signature(script, offset);
  const { start, end } = found.parameters[found.active];
  expect(found.label).toMatch(label);
  expect(found.label.slice(start, end)).toBe(active);
  expect(found.documentation).toContain(explained);
});

test.each([
  ['fix 2 all langevin 1 1 1‸00 1', ['**100 fs**', 'https://docs.lammps.org/fix_langevin.html']],
  ['run 5‸0000', ['**100 ps** at 2 fs a step', '/run.html']],
  ['thermo 1‸000\ntimestep 0.5\nrun 1', ['**500 fs**']],
  ['clear\nunits metal\nneighbor 2‸ bin', ['**2 Å**']],
  ['fix 2 all nv‸t temp 1 1 1', ['fix ID group-ID nvt', '/fix_nh.html']],
  ['velocity all create $‸T 1', ['variable T equal 300', 'line 2 of walls.inc', 'Value here: `300`', '**300 K**']],
  ['velocity all create 1 1 di‸st gaussian', ['Default: `uniform`']],
  ['velocity wa‸ll set 0 0 0', ['group wall type 2']],
  ['variable a equal sq‸rt(2)', ['square root', '/variable.html']],
  ['run $(2*‸3)', ['Value here: `6`']],
  ['if "1" then "timestep 0‸.5"', ['**0.5 fs**']],
  ['fix 2 all plu‸med', ['Needs external LAMMPS', '/fix_plumed.html']],
  ['variable s string "``` <img src=x>"\nprint $‸s', ['````lammps', '```` ``` <img src=x> ````']],
])('hovering over %j', (marked, parts) => {
  const { analysis, script, offset } = at(marked);
  const { markdown } = service.hover(analysis, script, offset);
  for (const part of parts) expect(markdown).toContain(part);
});

test.each([
  ['pair', 'lj/cut/opt', 'pair_lj'],
  ['pair', 'lj/cut/coul/long', 'pair_lj_cut_coul'],
  ['pair', 'eam/alloy', 'pair_eam'],
  ['pair', 'soft', 'pair_soft'],
  ['fix', 'wall/lj93', 'fix_wall'],
  ['fix', 'ave/time', 'fix_ave_time'],
  ['compute', 'reduce/region', 'compute_reduce'],
  ['dump', 'custom', 'dump'],
  ['dump', 'movie', 'dump_image'],
  ['region', 'sphere', 'region'],
])("the manual's page for %s %s is %s", (kind, name, page) => {
  expect(manualUrl(kind, name)).toBe(`https://docs.lammps.org/${page}.html`);
});

describe('navigation', () => {
  const renamed = (marked, name) => {
    const { analysis, script, offset } = at(marked);
    const edits = language.rename(analysis, script, offset, name);
    const after = (source) =>
      language.applyEdits(
        source.text,
        edits.filter((edit) => edit.source === source),
      );
    return analysis.sources.map(after).join('\n');
  };

  test('a use leads to the definition that is in force, in whichever file', () => {
    const { analysis, script, offset } = at('unfix move\nfix move all viscous 1\nunfix mo‸ve');
    expect(language.definition(analysis, script, offset).range.start).toBe(script.text.indexOf('move all viscous'));
    expect(language.definition(analysis, script, HEAD.indexOf('heat')).range.start).toBe(HEAD.indexOf('heat'));
    expect(language.linkAt(analysis, script, HEAD.indexOf('walls')).path).toBe('/project/walls.inc');
  });

  test('renaming reaches substitutions, formulas, quotes and included files, and nothing else', () => {
    const text = renamed(
      'group T type 1\nprint "T: $T ${T} $(v_T)"\nif "$T > 1" then "variable h equal v_‸T/2"',
      'hot',
    );
    expect(text).toContain('group T type 1\nprint "T: ${hot} ${hot} $(v_hot)"\nif "${hot} > 1" then');
    expect(text).toMatch(/equal v_hot\/2"[^]*variable hot equal 300/);
  });

  test('renaming a fix renames the computes that it makes, and a group those in formulas', () => {
    expect(renamed('fix ‸b all nvt temp 1 1 1\nthermo_style custom f_b c_b_temp', 'bath')).toContain(
      'f_bath c_bath_temp',
    );
    expect(renamed('variable n equal count(mob‸ile)', 'fluid')).toMatch(/group fluid type[^]*count\(fluid\)/);
  });

  test.each([
    ['velocity mob‸ile set 0 0 0', 'wall', /already a group wall/],
    ['velocity mob‸ile set 0 0 0', 'a b', /only letters/],
    ['velocity a‸ll set 0 0 0', 'every', /not defined by this script/],
    ['variable g string mobile\nvelocity $g set 0 0 0\nvelocity mob‸ile set 0 0 0', 'x', /comes from a variable/],
    ['compute s all stress/tally mobile\nvelocity mob‸ile set 0 0 0', 'x', /arguments are not known/],
  ])('renaming %j to %j is refused', (marked, name, reason) => {
    expect(() => renamed(marked, name)).toThrow(reason);
  });

  test('variables and computes that nothing uses are found', () => {
    const { analysis } = at('variable a equal c_heat\ncompute k all ke\nfix p all tmd k‸');
    expect(language.unused(analysis).map(({ name }) => name)).toEqual(['T', 'a']);
  });

  test('the outline, the folds and the roles of words', () => {
    const script = scriptOf('# Loop\nlabel top\nfix 1 all &\n langevin 1 1 1 1 zero yes\n\nrun 5\njump SELF top\n');
    const analysis = service.analyze(script);
    const text = ({ start, end }) => script.text.slice(start, end);
    expect(language.outline(analysis, script).map(({ kind, name }) => `${kind}:${name}`)).toEqual([
      'label:top',
      'fix:1',
      'run:run 5',
    ]);
    expect(language.folds(script).map((fold) => text(fold).replace(/\n[^]*\n|\n/, '…'))).toEqual([
      '# Loop… langevin 1 1 1 1 zero yes',
      'label top…jump SELF top',
      'fix 1 all &… langevin 1 1 1 1 zero yes',
    ]);
    const roles = language.roleTokens(analysis, script).map((token) => `${token.kind}:${text(token)}`);
    expect(roles).toEqual(expect.arrayContaining(['id:all', 'style:langevin', 'keyword:zero', 'id:top']));
  });
});
