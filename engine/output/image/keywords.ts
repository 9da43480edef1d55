/** The keywords of `dump_modify` for images and movies. Reading one gives the change that it makes. */
import { ScriptError } from '../../../language/errors.ts';
import {
  type Arg,
  choice,
  either,
  file,
  id,
  leaf,
  number,
  text,
  typeRange,
  unsupported,
} from '../../../language/grammar/index.ts';
import { keywordsChanging } from '../../arguments.ts';
import type { Rgb } from '../../picture/bitmap.ts';
import { fromBytes } from '../../picture/colors.ts';
import type { Appearance, TypeLook } from './appearance.ts';
import { loadColors, saveColors } from './color-file.ts';
import { COLOR_MAP } from './map-grammar.ts';
import { colorName, fraction, opacity } from './options.ts';

export type Restyle = (appearance: Appearance) => void;

const keyword = keywordsChanging<Appearance>();

function typeColors(of: 'atom' | 'bond'): Arg<Restyle> {
  const pattern = { types: typeRange(of), names: text('name of a colour, or several to take in turn, as in red/blue') };
  return keyword(`Sets the colour of ${of}s that are coloured by type.`, pattern, ({ types, names }, appearance) => {
    const colors = names.split('/').map((name) => appearance.colors.checked(name));
    types.forEach((type, k) => (appearance[of].of(type).color = colors[k % colors.length]));
  });
}

function byType(of: 'atom' | 'bond', property: 'diameter' | 'opacity', description: string): Arg<Restyle> {
  const value = property === 'opacity' ? opacity : number('diameter', { unit: 'distance', min: 0 });
  return keyword(description, { types: typeRange(of), value }, (given, appearance) => {
    for (const type of given.types) appearance[of].of(type)[property] = given.value;
  });
}

function colorMap(of: 'atom' | 'bond'): Arg<Restyle> {
  return keyword(`Sets the map from a value to the colour of ${of}s.`, COLOR_MAP, (map, appearance) => {
    for (const { color } of map.entries) appearance.colors.require(color);
    appearance[`${of}Map`] = map;
  });
}

function objectsOf(kind: 'compute' | 'fix', id: string, appearance: Appearance): Omit<TypeLook, 'diameter'> {
  const look = appearance.objects[kind].get(id);
  if (look) return look;
  throw new ScriptError(`This dump does not draw ${kind} ${id}.`, {
    word: id,
    hint: `Add it to the dump command: ${kind} ${id} const 0 0`,
  });
}

function objectColor(kind: 'compute' | 'fix'): Arg<Restyle> {
  const description = `Sets the colour of a ${kind}'s objects, if their colour style is const.`;
  return keyword(description, { id: id(kind), name: colorName }, ({ id, name }, appearance) => {
    objectsOf(kind, id, appearance).color = appearance.colors.checked(name);
  });
}

function objectOpacity(kind: 'compute' | 'fix'): Arg<Restyle> {
  return keyword(
    `Sets the opacity of a ${kind}'s objects.`,
    { id: id(kind), opacity },
    ({ id, opacity }, appearance) => {
      objectsOf(kind, id, appearance).opacity = opacity;
    },
  );
}

function guideOpacity(of: keyof Appearance['opacity'], what: string): Arg<Restyle> {
  return keyword(`Sets the opacity of ${what}.`, opacity, (value, appearance) => (appearance.opacity[of] = value));
}

const HEXADECIMAL = leaf(
  { role: 'text' },
  'colour as 0xRRGGBB',
  (word, reader): Rgb =>
    /^0x[\da-f]{6}$/i.test(word)
      ? fromBytes([...Buffer.from(word.slice(2), 'hex')])
      : reader.fail(`A hexadecimal colour has six digits, as in 0x6e7f80, but this is ${word}.`),
  (word) => /^0x/i.test(word),
);

const SPECULAR_EXPONENTS = { none: 0, wide: 10, narrow: 50, tight: 250 };

export const IMAGE_KEYWORDS = {
  acolor: typeColors('atom'),
  adiam: byType('atom', 'diameter', 'Sets the diameter of atoms that are sized by type.'),
  amap: colorMap('atom'),
  atrans: byType('atom', 'opacity', 'Sets the opacity of atoms.'),
  bcolor: typeColors('bond'),
  bdiam: byType('bond', 'diameter', 'Sets the diameter of bonds that are sized by type.'),
  bmap: colorMap('bond'),
  btrans: byType('bond', 'opacity', 'Sets the opacity of bonds.'),
  ccolor: objectColor('compute'),
  ctrans: objectOpacity('compute'),
  fcolor: objectColor('fix'),
  ftrans: objectOpacity('fix'),
  axestrans: guideOpacity('axes', 'the axes'),
  boxtrans: guideOpacity('box', "the box's edges"),
  subboxtrans: guideOpacity('subbox', 'the edges that the keyword subbox draws'),
  backcolor: keyword('Sets the colour of the background, or of its bottom.', colorName, (name, appearance) => {
    appearance.background = appearance.colors.checked(name);
  }),
  backcolor2: keyword(
    'Makes the background change to this colour at the top.',
    either(colorName, choice('colour', { none: 'A plain background.' })),
    (name, appearance) => (appearance.backgroundTop = name === 'none' ? undefined : appearance.colors.checked(name)),
  ),
  boxcolor: keyword("Sets the colour of the box's edges.", colorName, (name, appearance) => {
    appearance.boxColor = appearance.colors.checked(name);
  }),
  color: keyword(
    'Defines a colour, or changes one.',
    {
      name: colorName,
      color: either({ red: fraction('red'), green: fraction('green'), blue: fraction('blue') }, HEXADECIMAL),
    },
    ({ name, color }, { colors }) => colors.set(name, 'red' in color ? [color.red, color.green, color.blue] : color),
  ),
  gamma: keyword(
    'Lightens the objects if above 1, and darkens them if below.',
    number('gamma', { min: 0.1, max: 10 }),
    (gamma, appearance) => (appearance.gamma = gamma),
  ),
  lights: keyword(
    'Sets the strengths of the four lights.',
    {
      ambient: fraction('light from all around'),
      key: fraction('main light, from the upper left'),
      fill: fraction('light from the right'),
      back: fraction('light from behind'),
    },
    (lights, appearance) => (appearance.lights = lights),
  ),
  specular: keyword(
    'Sets the size of the highlights, which otherwise follows shiny.',
    choice('size of highlight', ['none', 'wide', 'narrow', 'tight']),
    (size, appearance) => (appearance.specular = SPECULAR_EXPONENTS[size]),
  ),
  loadcolors: keyword('Reads the colours of the atom types, and the lights.', file('JSON file', 'read'), loadColors),
  savecolors: keyword('Writes the colours of the atom types, and the lights.', file('JSON file', 'write'), saveColors),
  gmap: unsupported('Sets the colour map of a grid.'),
  gtrans: unsupported('Sets the opacity of a grid.'),
};
