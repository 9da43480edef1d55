import css from 'color-name';
import { ScriptError, suggest } from '../../language/errors.ts';
import type { Rgb } from './bitmap.ts';

export const fromBytes = ([r, g, b]: readonly number[]): Rgb => [r / 255, g / 255, b / 255];

/** The colours of CSS, except that LAMMPS's dark grey is darker than its grey. */
export const NAMED_COLORS: ReadonlyMap<string, Rgb> = new Map(
  Object.entries({ ...css, darkgray: [69, 69, 69], darkgrey: [69, 69, 69] }).map(([name, bytes]) => [
    name,
    fromBytes(bytes),
  ]),
);

/** Of atom or bond types 1, 2 and so on, over and over. */
const TYPE_COLORS = `red forestgreen blue gold cyan magenta silver orange lime gray
  darkred darkgreen darkblue darkcyan darkmagenta darkgray`.split(/\s+/);

export const defaultTypeColor = (type: number): string => TYPE_COLORS[(type - 1) % TYPE_COLORS.length];

/** The names that one dump knows. Settings hold names, so a colour that is redefined changes wherever it is used. */
export class Colors extends Map<string, Rgb> {
  constructor() {
    super(NAMED_COLORS);
  }

  require(name: string): Rgb {
    const color = this.get(name);
    if (color) return color;
    const hint =
      suggest(name, this.keys()) ?? `Use a CSS colour name, or define it: dump_modify ID color ${name} R G B`;
    throw new ScriptError(`There is no colour ${name}.`, { word: name, hint });
  }

  /** The name, once it is known to exist. */
  checked(name: string): string {
    this.require(name);
    return name;
  }
}
