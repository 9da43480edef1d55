/** The arguments of the rigid fixes. */
import {
  Arg,
  described,
  file,
  id,
  integer,
  number,
  repeated,
  text,
  triple,
  type ValueOf,
  yesNo,
} from '../../../language/grammar/index.ts';
import { marsagliaSeed } from '../../arguments.ts';
import { LENGTH_KEYWORDS } from '../box/pressure-control.ts';
import { dampingTime } from '../thermostats/target.ts';

const groupCount = integer('number of groups', { min: 1 });
const bodyGroup = id('group', { description: 'group that is one body' });
const countedGroups = new Arg(
  { kind: 'sequence', items: { count: groupCount.shape, groups: { kind: 'many', item: bodyGroup.shape, min: 1 } } },
  (reader) => Array.from({ length: Math.min(groupCount.read(reader), 1000) }, () => bodyGroup.read(reader)),
  groupCount.accepts,
);

export const SMALL_BODY_STYLES = {
  molecule: described('Each molecule is a body.', {}),
  custom: described(
    'Atoms with the same whole number are a body.',
    text('i_name of an integer property, or v_name of an atom-style or atomfile variable').map((word, reader) =>
      /^[iv]_./.test(word) ? word : reader.fail(`Bodies are numbered by i_name or v_name, not by ${word}.`),
    ),
  ),
};

export const BODY_STYLES = {
  single: described('The whole group is one body.', {}),
  ...SMALL_BODY_STYLES,
  group: described('Each of some groups is a body.', countedGroups),
};

const ramp = (limit: { min: 0 } | { above: 0 }): Record<'start' | 'stop' | 'damping', Arg<number>> => ({
  start: number('temperature at the start of the run', { unit: 'temperature', ...limit }),
  stop: number('temperature at the end of the run', { unit: 'temperature', ...limit }),
  damping: dampingTime,
});
export type Ramp = ValueOf<ReturnType<typeof ramp>>;

const bodyRange = text('number of a body, or a range such as 1*3').map((word, reader) => {
  const [, low, star, high] = /^(\d*)(\*?)(\d*)$/.exec(word) ?? reader.fail(`${word} is not a number or a range.`);
  return { word, first: Number(low || 1), last: star ? (high ? Number(high) : undefined) : Number(low) };
});

const switches = (noun: string): Arg<{ bodies: ValueOf<typeof bodyRange>; acts: [boolean, boolean, boolean] }> =>
  described(`Turns components of the ${noun} on some bodies on or off.`, {
    bodies: bodyRange,
    acts: triple((axis) => yesNo(`the ${axis} component acts`)),
  });

const SHARED_KEYWORDS = {
  langevin: described('Adds friction and random kicks to the motion of each body.', {
    ...ramp({ min: 0 }),
    seed: marsagliaSeed,
  }),
  reinit: yesNo('the bodies are measured anew before each run, as they are by default without infile'),
  infile: file("file of the bodies' masses, centres, inertia and motion", 'read'),
  gravity: id('fix', { description: 'fix gravity, with disable, that pulls on each body as a whole', late: true }),
  temp: described('For the nvt and npt styles: controls the temperature.', ramp({ above: 0 })),
  tparam: described("For the nvt, npt and nph styles: the thermostats' settings, by default 10 1 3.", {
    length: integer('number of thermostats in each chain', { min: 1, max: 1000 }),
    loops: integer('number of parts that their step is cut into', { min: 1 }),
    order: integer('number of Suzuki-Yoshida stages: 3 or 5').map((order, reader) =>
      order === 3 || order === 5 ? order : reader.fail(`The order must be 3 or 5, not ${order}.`),
    ),
  }),
  ...LENGTH_KEYWORDS,
  dilate: id('group', { description: 'group of the atoms that scale with the box, by default all' }),
  pchain: integer('number of thermostats in the chain on the barostat, by default 10', { min: 1, max: 1000 }),
};

export const KEYWORDS = {
  ...SHARED_KEYWORDS,
  force: repeated(switches('force')),
  torque: repeated(switches('torque')),
};

export const SMALL_KEYWORDS = {
  ...SHARED_KEYWORDS,
  mol: id('molecule', { description: 'template of the bodies that fix deposit or fix pour adds' }),
};
