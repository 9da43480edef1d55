/** The JSON file of `dump_modify loadcolors` and `savecolors`, which LAMMPS and LAMMPS-GUI also read and write. */
import { ScriptError } from '../../../language/errors.ts';
import { vector } from '../../math/vector.ts';
import type { Appearance } from './appearance.ts';

const CHANNELS = ['red', 'green', 'blue'];
const KIND = { application: 'LAMMPS', format: 'colors', revision: 1 };

export function saveColors(name: string, { colors, atom, lights, context }: Appearance): void {
  const entries = Array.from({ length: context.atoms.typeCount }, (_, k) => {
    const { color } = atom.of(k + 1);
    const [red, green, blue] = colors.require(color);
    return { name: color, red, green, blue };
  });
  const contents = { ...KIND, title: 'Colours of the atom types', colors: entries, lights };
  context.files.writeWhole(name, [`${JSON.stringify(contents, null, 2)}\n`]);
}

const field = (parent: unknown, key: string): unknown =>
  typeof parent === 'object' && parent !== null ? (parent as Record<string, unknown>)[key] : undefined;

/** With more atom types than colours, the colours repeat. */
export function loadColors(name: string, appearance: Appearance): void {
  const { atom, colors, context } = appearance;
  const fail = (problem: string): never => {
    throw new ScriptError(`Cannot load colours from ${name}: ${problem}.`, { word: name });
  };
  const level = (parent: unknown, key: string, owner: string): number => {
    const value = field(parent, key);
    return typeof value === 'number' && value >= 0 && value <= 1
      ? value
      : fail(`${owner} needs a "${key}" from 0 to 1`);
  };
  const text = context.files.readText(name);
  let contents: unknown;
  try {
    contents = JSON.parse(text);
  } catch (error) {
    fail(`it is not JSON (${(error as Error).message})`);
  }
  for (const [key, value] of Object.entries(KIND)) {
    if (field(contents, key) !== value) fail(`its "${key}" must be ${JSON.stringify(value)}`);
  }
  const list = field(contents, 'colors');
  const entries = (Array.isArray(list) && list.length > 0 ? list : fail('it has no list of "colors"')).map(
    (entry: unknown, k) => {
      const given = field(entry, 'name');
      return {
        name: typeof given === 'string' && given ? given : `type${k + 1}`,
        color: vector((channel) => level(entry, CHANNELS[channel], `colour ${k + 1}`)),
      };
    },
  );
  const lights = field(contents, 'lights');
  if (lights !== undefined) {
    const [ambient, key, fill, back] = ['ambient', 'key', 'fill', 'back'].map((light) =>
      level(lights, light, '"lights"'),
    );
    appearance.lights = { ambient, key, fill, back };
  }
  for (const entry of entries) colors.set(entry.name, entry.color);
  for (let type = 1; type <= context.atoms.typeCount; type++) {
    atom.of(type).color = entries[(type - 1) % entries.length].name;
  }
}
