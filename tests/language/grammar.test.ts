import { expect, test } from 'vitest';
import * as g from '../../language/grammar/index.ts';
import { splitWords } from '../../language/lexer.ts';

const SCOPE = { ids: (kind) => (kind === 'group' ? ['all', 'mobile'] : undefined), typeCount: () => 3 };

const GRAMMAR = {
  group: g.id('group'),
  types: g.typeRange(),
  shape: g.variant('shape', { ball: g.number('radius', { above: 0 }), point: {}, cone: g.unsupported('A cone.') }),
  values: g.many(g.either(g.integer('count'), g.reference('value')), 0),
  options: g.keywords({
    on: g.yesNo('it is on').default(true),
    tag: g.repeated(g.text('tag')),
    k: g.numberOrVariable('k'),
  }),
};

const read = (line) => new g.Rest(new g.Reader(splitWords(line).words, SCOPE), 'thing').read(GRAMMAR);

function refusal(line) {
  try {
    read(line);
  } catch ({ message, hint, range }) {
    return { message, hint, range };
  }
  return expect.unreachable();
}

test('absent keywords take their defaults', () => {
  expect(read('thing all 2* point')).toEqual({
    group: 'all',
    types: [2, 3],
    shape: { kind: 'point', value: {} },
    values: [],
    options: { on: true, tag: [], k: undefined },
  });
});

test('a list ends at a keyword, and the last of a keyword counts unless it may be repeated', () => {
  const { values, options } = read('thing all 1 ball 1e-3 4 c_a[2*][3] tag on on off k 1 tag b k v_x');
  expect(values).toEqual([4, { source: 'compute', id: 'a', indices: [{ first: 2 }, 3], word: 'c_a[2*][3]' }]);
  expect(options).toEqual({ on: false, tag: ['on', 'b'], k: { variable: 'x' } });
});

test.each([
  ['thing mobil 1 point', 'There is no group mobil.', 'mobil', 'Did you mean mobile?'],
  ['thing all 4 point', 'There is no atom type 4.', '4', 'The atom types are 1 to 3.'],
  ['thing all 3*2 point', 'The range 3*2 has no types in it.', '3*2', undefined],
  ['thing all 1 bal 1', 'thing has no shape bal.', 'bal', 'Did you mean ball?'],
  ['thing all 1 ball', 'thing ball is missing an argument: radius.', 'ball', 'thing ball takes: value'],
  ['thing all 1 ball 0', 'The radius must be greater than 0, but it is 0.', '0', undefined],
  ['thing all 1 ball 1,5', 'The radius must be a number, but it is 1,5.', '1,5', 'Write the decimal mark as a point.'],
  [
    'thing all 1 ball 2*3',
    'The radius must be a number, but it is 2*3.',
    '2*3',
    'To have it calculated, write $(2*3).',
  ],
  ['thing all 1 ball 1e999', 'The radius must be smaller than 1.8e308 in size, but it is 1e999.', '1e999', undefined],
  ['thing all 1 cone', "Lampion's engine does not have thing cone.", 'cone', 'Run this script with LAMMPS itself.'],
  ['thing all 1 point 1e3', 'The count must be a whole number, but it is 1e3.', '1e3', 'Write 1000.'],
  ['thing all 1 point c_a[0]', 'Indices count from 1, but c_a[0] has 0.', 'c_a[0]', undefined],
  ['thing all 1 point on maybe', 'thing on takes yes or no here, not maybe.', 'maybe', undefined],
  ['thing all 1 point constructor 1', 'thing has no keyword constructor.', 'constructor', 'Choose from: on, tag, k.'],
])('%s', (line, message, blamed, hint) => {
  const { range, ...error } = refusal(line);
  expect({ ...error, blamed: line.slice(range.start, range.end) }).toEqual({ message, hint, blamed });
});
