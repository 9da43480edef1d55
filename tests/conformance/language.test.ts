import { describe, expect, test } from 'vitest';
import { crystal, melt, simulate } from '../support/simulate.ts';
import { expectSameThermo, lammps } from './lammps.ts';

const printed = (screen) => screen.split('\n').filter((line) => line.startsWith('> '));

function expectSamePrinted(script, files = {}) {
  const theirs = printed(lammps(script, { files, precise: false }).screen);
  expect(theirs.length).toBeGreaterThan(0);
  expect(printed(simulate(script, { files }).screen)).toEqual(theirs);
}

const columns = (formulas) =>
  `${formulas.map((formula, k) => `variable c${k} equal "${formula}"`).join('\n')}
thermo_style custom step ${formulas.map((_, k) => `v_c${k}`).join(' ')}
`;

const LIQUID = `atom_modify map array
${melt(3).replace('create_box 1', 'create_box 2')}
region slab block 0.2 1.7 INF INF 0.7 2.2
region ball sphere 1.5 1.5 1.5 1.2
group some id 3:90:2
create_atoms 2 single 0.25 0.25 0.25
mass 2 3.5
timestep 0.002
thermo 5
`;

describe('formulas give what LAMMPS gives', () => {
  test('operators and mathematical functions', () => {
    const formulas =
      `1+2*3-4/5 -2^2 2^3^2 2^-1 -7%3 7.5%-2 1<2==1 2<=2 3>4 3>=4 1!=1 !0+1 !(0+1) 1&&0||1 1||1&&0 1|^1 0|^3
      1--1 1e3/2.5E-1 .5+5. PI yes+on+true+no+off+false sqrt(2) exp(1.5) ln(3) log(300) abs(-3) sin(1) cos(1) tan(1)
      asin(0.3) acos(0.3) atan(3) atan2(-1,-2) ceil(-1.5) floor(-1.5) round(-2.5) round(2.5) round(0.49)
      random(1,3,4321) normal(1,2,99) random(0,1,5)+normal(0,1,5) sqrt(-1*-4)^(1/3)`.split(/\s+/);
    expectSamePrinted(formulas.map((formula) => `print "> $(${formula}:%.14g)"`).join('\n'));
  });

  test('sequences of steps', () => {
    const sequences =
      `stagger(100,7) logfreq(10,3,10) logfreq(3,1,2) logfreq2(10,18,10) logfreq2(7,4,3) logfreq3(10,25,1000)
      logfreq3(1,40,1000) stride(30,2000,70) stride2(100,2000,100,350,360,3) stride2(0,2000,50,100,200,30)`.split(
        /\s+/,
      );
    expectSamePrinted(`${crystal(1)}variable s loop 0 999
      label again
      reset_timestep $s
      print "> $s ${sequences.map((sequence) => `$(${sequence})`).join(' ')}"
      next s
      jump SELF again`);
  });

  test('functions of the time in a run', () => {
    const formulas = ['ramp(3,8)', 'vdisplace(1,2)', 'swiggle(1,2,0.03)', 'cwiggle(1,2,0.03)', 'elapsed', 'elaplong'];
    expectSameThermo(`${LIQUID}${columns(formulas)}run 10\nrun 10\nrun 10 start 5 stop 50\nrun 45 upto stop 60`);
  });

  test('group and region functions', () => {
    const calls = `count(G) mass(G) gyration(G) ke(G) xcm(G,x) xcm(G,z) vcm(G,y) fcm(G,z) bound(G,xmin) bound(G,zmax)
      angmom(G,x) torque(G,y) omega(G,z) inertia(G,xx) inertia(G,zz) inertia(G,xy) inertia(G,yz) inertia(G,xz)`;
    const formulas = calls
      .split(/\s+/)
      .flatMap((call) => [call.replace('G', 'some'), call.replace('G', 'all').replace(')', ',ball)')]);
    expectSameThermo(`${LIQUID}${columns(formulas)}run 10`);
  });

  test('vectors', () => {
    const formulas = ['sum', 'min', 'max', 'ave', 'trap', 'slope'].map((name) => `${name}(v_w)`);
    expectSameThermo(`${LIQUID}variable i index 2
      variable u vector v_p*v_p/(step+1)
      variable p vector f_series
      variable w vector sqrt(v_u)+v_p*2-v_p[1]
      fix series all ave/time 1 1 1 c_thermo_press[*]
      ${columns([...formulas, 'v_w[v_i]', 'c_thermo_press[v_i]', 'sum(c_thermo_temp)', 'v_i*2'])}run 10`);
  });

  test('atom-style variables, random ones in the order of drawing', () => {
    const formulas = [
      'id*mass+type-x*y/(z+9)',
      'vx^2+abs(fy)^1.5-id%7',
      '(x>2)&&(sqrt(x-2)<1)',
      '(id==4)||(1/(id-4)>0.1)',
      'gmask(some)+2*rmask(slab)+4*grmask(some,ball)',
      'random(0,x,77)',
      'random(0,1,77)-2*normal(vz,1,77)',
      'v_a5*v_a5+v_a0',
      'random(0,1,1)*((id>50)&&(random(0,1,1)>0.5))',
      'x-xcm(all,x)+temp+x[7]+v_a0[9]+atan2(y,x+1)+ramp(x,y)',
    ];
    const definitions = formulas.map(
      (formula, k) => `variable a${k} atom "${formula}"
        variable w${k} atom v_a${k}*id
        compute s${k} ${k % 2 ? 'some' : 'all'} reduce sum v_w${k}`,
    );
    const listed = formulas.map((_, k) => `c_s${k}`).join(' ');
    expectSameThermo(`${LIQUID}${definitions.join('\n')}\nthermo_style custom step temp ${listed}\nrun 10`);
  });
});

describe('scripts take the path that they take in LAMMPS', () => {
  test('loops, jumps and includes', () => {
    const files = {
      inner: 'variable k loop 2\nlabel k\nprint "> inner $k"\nnext k\njump SELF k\njump other there\nprint "> never"',
      other: 'print "> skipped"\nlabel there\nprint "> other"',
      words: '# comment\n\n  alpha  # more\n3.5\r\nlast',
    };
    expectSamePrinted(
      `variable a index x "y z" w
      variable n loop 8 11 pad
      variable w file words
      variable o world solo
      label outer
      variable a index ignored
      variable b loop 10 pad
      label inner
      print "> $a $n $w $b $o"
      if "$b >= 2" then "jump SELF break" "print '> passed over'"
      next b
      jump SELF inner
      label break
      variable b delete
      include inner
      next n
      next w
      next a
      jump SELF outer
      variable s string "n is \${n}"
      variable e equal 1/3
      variable f format e %8.3f
      clear
      shell putenv LAMPION_TEST=value
      variable g getenv LAMPION_TEST
      variable i internal 2.5
      print "> $s|$f|$g|$i|$(v_n+v_i)|$(is_defined(variable,a))|$(is_file(words))|$(is_file(none))"`,
      files,
    );
  });

  test('conditions', () => {
    const conditions = [
      ...'1 0 -0.0 1e-3 !1 !0 2>1 1>=2 1<2==1 a==a a!=a_1 1&&0||1 1||1&&0 1|^1 !(1&&0) -1<-.5 1.0==1 1e2!=100'.split(
        ' ',
      ),
      '(1 < 2) && (ab == ab)',
    ];
    const chain = (x) => `if "${x} < 1" then "print '> a'" elif "${x} < 2" "print '> b'" "print '> c'" &
      elif "${x} < 3" "print '> d'" else "print '> e'" "print '> f'"`;
    expectSamePrinted(
      [
        ...conditions.map((condition) => `if "${condition}" then "print '> yes'" else "print '> no'"`),
        ...[0, 1, 2, 3].map(chain),
      ].join('\n'),
    );
  });

  test('values from files', () => {
    const files = { sets: '# first\n2\n1 1.5\n4 -2\n\n3\n2 7\n3 8\n1 9\n1\n4 5\n', values: '1\n2.5\n4\n8\n' };
    expectSamePrinted(
      `${crystal(1).replace('lattice', 'atom_modify map array\nlattice')}variable s atomfile sets
      variable v file values
      variable twice atom 2*v_s+id
      print "> $(v_s[1]) $(v_s[2]) $(v_twice[4]) $(next(v)+next(v)) $v"
      next s
      print "> $(v_s[1]) $(v_s[4]) $(v_twice[3])"
      variable step atom next(s)
      print "> $(v_step[2]) $(v_s[4])"`,
      files,
    );
  });
});
