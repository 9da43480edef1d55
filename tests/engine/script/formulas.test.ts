import { describe, expect, test } from 'vitest';
import { lammpsNames } from '../../../language/lammps-names.ts';
import { crystal, failure, melt, simulate } from '../../support/simulate.ts';

const printed = (script, options) => simulate(script, options).screen.trimEnd().split('\n').at(-1);

test('every function and thermo keyword of LAMMPS is there', () => {
  const { catalog } = simulate('').world;
  for (const kind of ['function', 'thermoKeyword'])
    expect(lammpsNames(kind).filter((name) => !catalog.get(kind, name))).toEqual([]);
});

describe('values', () => {
  const DEFINITIONS = `${crystal(1, 2)}labelmap atom 2 OW
    variable i index 2
    variable v vector "[3, -1.5, 7]"
    variable up vector sort(v_v)
    variable down vector 2*rsort(v_v)+v_up
    variable one vector [4]
    newton off on
    pair_modify shift yes
    `;

  test.each([
    ['$(v_i*2) $(v_v[v_i]) $(v_v[v_i+1.9])', '4 -1.5 7'],
    ['${up} ${down}', '[-1.5,3,7] [12.5,9,4]'],
    ['$(sum(v_v)) $(trap(v_v)) $(slope(v_v)) $(slope(v_one):%g)', '8.5 3.5 2 1e+20'],
    ['$(sign(0)) $(sign(-2)) $(ternary(0,1/0,5)) $(ternary(2,6,ln(0)))', '1 -1 5 6'],
    ['$(label2type(atom,OW)) $(is_typelabel(atom,OW)) $(is_typelabel(bond,OW))', '2 1 0'],
    ['$(extract_setting(ntypes)) $(extract_setting(world_size)) $(extract_setting(q_flag))', '2 1 0'],
    [
      '$(is_active(newton,pair)) $(is_active(newton,any)) $(is_active(pair,shift)) $(is_active(package,gpu))',
      '0 1 1 0',
    ],
    ['$(is_active(pair_style,lj/cut)) $(is_active(min_style,sd)) $(is_active(bond_style,none))', '1 0 1'],
    ['$(is_available(fix,nve)) $(is_available(command,python)) $(is_available(feature,gzip))', '1 0 1'],
    ['$(is_defined(region,box)) $(is_defined(fix,box)) $(is_os(^Plan9)) $(is_os(.)) $(is_timeout())', '1 0 0 1 0'],
    ['$(version) $(ramp(1,2)) $(stride(0,0,1))', '20250910 1 9223372036854774784'],
  ])('%s', (text, expected) => expect(printed(`${DEFINITIONS}print "${text}"`)).toBe(expected));

  test('vectors print and draw as in LAMMPS 10 Sep 2025', () => {
    const script = `variable v vector [1,0.1234567890123456789,1e20]
      variable r vector v_v*0+random(0,1,55)
      print "$v $(random(0,1,55)) $r"
      print $r`;
    const drawn = '[0.8105270266532898,0.48354780673980713,0.2652680277824402]';
    expect(simulate(script).screen).toContain(
      `[1,0.12345678901234568,1e+20] 0.81052702665328979492 ${drawn}\n${drawn}\n`,
    );
  });

  test('an atom-style formula over many blocks of atoms is evaluated only where it applies', () => {
    const { world } = simulate(`${crystal(8)}group odd id 1:2048:2
      variable a atom ternary(id>1000,sqrt(id-1000),-id)+1/(id%2)`);
    const values = world.variables.perAtom('a', world.groups.require('odd'));
    const expected = (id) => (id % 2 === 0 ? 0 : 1 + (id > 1000 ? Math.sqrt(id - 1000) : -id));
    expect([...values]).toEqual(Array.from(world.atoms.id.subarray(0, 2048), expected));
  });

  test('per-atom results and custom properties are read by atom ID', () => {
    const script = `${crystal(1)}fix p all property/atom i_flag d2_pair 2
      set atom 3 i_flag 7 d2_pair[2] 0.5
      compute both all property/atom id i_flag
      compute one all property/atom id
      variable a atom c_both[2]+c_one+d2_pair[2]+i_flag
      run 0
      print "$(C_both[3][2]) $(C_one[4]) $(c_one[4]) $(i_flag[3]) $(d2_pair[3][2]) $(v_a[3]) $(v_a[2])"`;
    expect(printed(script)).toBe('7 4 4 7 0.5 17.5 2');
  });

  test('a formula outlasts clear, and may have any number of terms', () => {
    const script = `variable n equal count(all)+${Array(20_000).fill(1).join('+')}
      ${crystal(1)}print $n\nclear\n${crystal(2)}print $n`;
    expect(printed(script)).toBe('20032');
  });

  test('looking at variables does not change what the script gets', () => {
    const definitions = `${melt(1)}variable f file list
      variable a atom random(0,1,5)
      variable e equal random(0,1,9)+normal(0,1,9)+next(f)+v_a[2]
      print $e`;
    const files = { list: '1\n2\n3\n4\n' };
    const watched = simulate(definitions, { files });
    const { variables } = watched.world;
    const [first, second] = [1, 2].map(() => variables.peek(() => variables.text('e')));
    expect(second).toBe(first);
    const plain = printed(`${definitions}\nprint $e`, { files });
    expect(first).toBe(plain);
    expect(watched.run('print $e').screen.endsWith(`\n${plain}\n`)).toBe(true);
  });
});

describe('faults point at their part of the definition', () => {
  test.each([
    ['equal 1+2/(3-3)', 'Division by zero', '(3-3)'],
    ['equal "1 + sqrt(-4)"', 'The argument of sqrt must be 0 or more, but it is -4', 'sqrt(-4)'],
    ['equal 0^-1', 'Division by zero', '-1'],
    ['equal 1+sqr(2)', 'There is no function sqr', 'sqr'],
    ['equal atan2(1)', 'atan2 is missing an argument: x coordinate', '1'],
    ['equal abs(1,2)', 'abs has an argument too many: 2', '2'],
    ['equal xcm(all,w)', 'xcm has no axis w', 'w'],
    ['equal 2*count(none)', 'There is no group none.', 'none'],
    ['equal 2*temperature', 'temperature is not a thermo keyword', 'temperature'],
    ['equal 2*vx', 'vx has a value for each atom', 'vx'],
    ['equal 2*gmask(all)', 'gmask(all) has a value for each atom', 'gmask(all)'],
    ['equal 2*q[1]', 'Atoms of style atomic have no q.', 'q'],
    ['equal 2*x[5]', 'There is no atom 5', 'x[5]'],
    ['equal 2*x[0]', 'Indices count from 1', 'x[0]'],
    ['equal 2*v_v', 'v_v is a whole vector', 'v_v'],
    ['equal 2*v_v[4]', 'v_v has 3 elements, so there is no element 4', 'v_v[4]'],
    ['equal 2*v_word', 'v_word is "abc", which is not a number', 'v_word'],
    ['equal 2*v_none', 'There is no variable none.', 'v_none'],
    ['equal 2*c_thermo_pe[1]', 'c_thermo_pe[1] is not a single global value.', 'c_thermo_pe[1]'],
    ['equal 2*next(word)', 'next takes a file- or atomfile-style variable', 'next(word)'],
    ['equal 2*stagger(10,10)', 'stagger(period,offset) needs period > offset > 0', 'stagger(10,10)'],
    ['equal 2*random(0,1,0)', 'The seed of random must be from 1 to', 'random(0,1,0)'],
    ['vector v_v+c_thermo_press', 'c_thermo_press has 6 elements, but the vector before it has 3', 'c_thermo_press'],
    ['vector 1+2', 'has no vector in it', '1+2'],
    ['vector [1,2*3]', 'An element of a list must be a number, but it is 2*3.', '2*3'],
  ])('%s', (definition, message, underlined) => {
    const before = `${crystal(1)}variable v vector [1,2,3]\nvariable word index abc\nrun 0\n`;
    expect(failure(`${before}variable z ${definition}\nprint $z`)).toMatchObject({
      message: expect.stringContaining(message),
      line: before.split('\n').length,
      underlined,
    });
  });

  test('in the variable that another uses', () => {
    const script = `variable a atom ln(id-2)\nvariable b atom 2*v_a\n${crystal(1)}print $(v_b[4])`;
    expect(failure(script)).toMatchObject({ line: 1, underlined: 'ln(id-2)' });
  });

  test('variables that depend on themselves, or nest without end, are refused', () => {
    expect(failure('variable a equal v_b\nvariable b equal v_a+1\nprint $a').message).toContain('a -> b -> a');
    const deep = `${'abs('.repeat(6000)}1${')'.repeat(6000)}`;
    expect(failure(`print $(${deep})`).message).toMatch(/nest/i);
  });
});
