// Commands made from the declared grammars, mostly valid, with now and then an extreme number. Every word comes from a
// closed list with no path in it, and nothing that starts a program is among them.
import { builtinDefinitions } from '../../engine/builtins.ts';
import { argOf } from '../../language/grammar/index.ts';
import { EXTREME_INTEGERS, EXTREME_NUMBERS } from './mutations.ts';

const DEFINITIONS = builtinDefinitions().filter(({ name }) => name !== 'shell' && name !== 'movie');
const ofKind = (kind) => DEFINITIONS.filter((definition) => definition.kind === kind);
const FORCES = ['pair', 'bond', 'angle', 'dihedral', 'improper'];

const system = (style) => `atom_style ${style}
lattice sc 0.6
region r block 0 3 0 3 0 3
create_box 2 r ${
  style === 'full'
    ? FORCES.slice(1)
        .map((kind) => `${kind}/types 1`)
        .join(' ')
    : ''
}
create_atoms 1 box
set atom 1*9 type 2
${style === 'full' ? MOLECULAR : ''}
velocity all create 1 1
group g id 1:12
pair_style lj/cut 1.5
pair_coeff * * 1 1
variable a equal 2
variable b atom x
compute c all ke/atom
fix f all ave/time 1 1 1 v_a
dump d all custom 9 out.dump id x
`;

const MOLECULAR = `mass * 1
set atom 1 charge 1
set atom 2 charge -1
set atom 1*5 mol 1
create_bonds single/bond 1 1 2
create_bonds single/angle 1 1 2 5
create_bonds single/dihedral 1 1 2 5 14
create_bonds single/improper 1 1 2 5 14
molecule m water`;

const IDS = {
  group: ['all', 'g'],
  region: 'r',
  fix: 'f',
  compute: 'c',
  dump: 'd',
  variable: 'ab',
  molecule: 'm',
  label: 'l',
};
const REFERENCES = { c: ['c_c', 'c_thermo_temp', 'c_thermo_press[*]'], f: ['f_f'], v: ['v_a', 'v_b'] };

class Writer {
  /** The style last named, of each kind. */
  styles = {};
  /** A hybrid's grammar leads back to itself. */
  handOversLeft = 4;

  constructor(random) {
    this.random = random;
  }

  word(leaf) {
    const { pick, chance } = this.random;
    const words = {
      number: () => pick(chance(0.1) ? EXTREME_NUMBERS : ['0.5', '1', '1', '2']),
      integer: () => pick(chance(0.15) ? EXTREME_INTEGERS : ['1', '1', '2', '3']),
      text: () => pick([...(leaf.suggestions ?? []), 'x', 'a', '1']),
      formula: () => this.formula(),
      format: () => pick(['%g', '%d', '%900.900f']),
      command: () => '"print 1"',
      choice: () => pick(Object.keys(leaf.choices)),
      file: () => (leaf.access === 'read' ? pick(['water', 'out.dump']) : pick(['out', 'out.*.ppm'])),
      id: () => (leaf.use === 'define' ? 'new' : pick(IDS[leaf.of])),
      type: () => pick(leaf.range ? ['*', '*', '1'] : ['1', '1', '2']),
      reference: () => pick(REFERENCES[pick(leaf.prefixes)]),
      style: () => (this.styles[leaf.of] = pick(ofKind(leaf.of))).name,
    };
    return words[leaf.role]();
  }

  formula() {
    const { name, grammars } = this.random.pick(ofKind('function'));
    const plain =
      this.random.chance(0.7) && this.random.pick([...EXTREME_NUMBERS, '1', '2', '9', 'v_a', 'x', 'c_thermo_press']);
    return plain || `${name}(${this.words(argOf(grammars.args).shape).join(',')})`;
  }

  words(shape) {
    const { below, chance, pick } = this.random;
    const some = (count, make) => Array.from({ length: count }, make).flat();
    const oneCase = () =>
      pick(Object.entries(shape.cases).map(([key, item]) => () => [key, ...this.words(item)]))?.() ?? [];
    const words = {
      word: () => [this.word(shape)],
      sequence: () => Object.values(shape.items).flatMap((item) => this.words(item)),
      optional: () => (chance(0.5) ? this.words(shape.item) : []),
      many: () => some(shape.min + below(2), () => this.words(shape.item)),
      either: () => this.words(pick(shape.options)),
      variant: oneCase,
      keywords: () => some(below(3), oneCase),
      described: () => this.words(shape.item),
      unsupported: () => [],
      rest: () => {
        const grammars = this.styles[shape.of]?.grammars;
        const pattern = grammars?.[shape.part] ?? grammars?.args;
        return pattern && shape.of !== 'command' && this.handOversLeft-- > 0 ? this.words(argOf(pattern).shape) : [];
      },
    };
    return words[shape.kind]();
  }

  command(name) {
    const definition = ofKind('command').find((candidate) => candidate.name === name);
    return [name, ...this.words(argOf(definition.grammars.args).shape)].join(' ');
  }
}

export function generatedScript(random) {
  const { pick, chance } = random;
  const writer = new Writer(random);
  const force = pick([...FORCES, 'pair', 'pair']);
  const { name, order } = pick(ofKind('command'));
  const lines = pick([
    () => [writer.command(name)],
    () => [writer.command(name)],
    () => [writer.command('fix')],
    () => [
      writer.command('compute'),
      pick([
        'thermo_style custom c_new',
        'thermo_style custom c_new[1]',
        'dump e all custom 1 out c_new',
        'fix e all ave/time 1 1 1 c_new[*] mode vector',
      ]),
    ],
    () => [writer.command('dump'), writer.command('dump_modify').replace(' d ', ' new ')],
    () => [writer.command(`${force}_style`), writer.command(`${force}_coeff`)],
    () => [
      'pair_style coul/long 1.5',
      'pair_coeff * *',
      writer.command('kspace_style'),
      writer.command('kspace_modify'),
    ],
    () => [
      `variable new ${pick(['equal', 'atom', 'vector'])} ${writer.formula()}`,
      pick(['print ${new}', 'dump e all custom 1 out v_new']),
    ],
  ])().join('\n');
  const parts = [system(chance(0.8) ? 'full' : 'sphere'), `${lines}\n`];
  const early = order === 'before box' && lines.startsWith(`${name} `);
  return `${(early ? parts.reverse() : parts).join('')}${chance(0.5) ? 'fix move all nve\n' : ''}run 3\n`;
}
