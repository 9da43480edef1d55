import { ScriptError } from '../../language/errors.ts';
import { isNumber, Reader, Rest, UNKNOWN_SCOPE } from '../../language/grammar/index.ts';
import { indexVariable } from '../script/variables/lists.ts';
import type { Session } from '../session.ts';

export type VariableValue = number | string | readonly number[];

export interface ScriptVariable {
  readonly style: string;
  /**
   * A word that is a number comes as a number. An atom-style variable gives its values in the order of `atoms`.
   * Assigning replaces a word, a number, a list or a formula, and keeps the style.
   */
  value: VariableValue;
}

function read(name: string, { variables, world: { atoms, groups } }: Session): VariableValue {
  const { number, vector, perAtom } = variables.require(name);
  if (number) return variables.number(name);
  if (vector) return Array.from(variables.vector(name));
  if (perAtom) {
    const values = variables.perAtom(name, groups.all);
    return Array.from(atoms.id.slice(0, atoms.count).sort(), (id) => values[atoms.indexOf(id)]);
  }
  const text = variables.text(name);
  // A padded counter or a zip code would lose its zeros.
  return isNumber(text) && !/^0\d/.test(text) ? Number(text) : text;
}

function write(name: string, value: VariableValue, session: Session): void {
  const { catalog, variables, world } = session;
  const { style } = variables.require(name);
  const text = typeof value === 'object' ? `[${value.join(',')}]` : String(value);
  world.clock.revision++;
  if (style === 'index') variables.set(name, indexVariable([text]));
  else if (style === 'string') variables.set(name, { style, definition: text, replaceable: true, text: () => text });
  else if (['equal', 'vector', 'atom', 'internal'].includes(style)) {
    const words = [style, text].map((word) => ({ text: word, start: 0, end: 0 }));
    const rest = new Rest(new Reader(words, UNKNOWN_SCOPE), `variable ${style}`);
    const made = catalog.create('variable', { name: style, rest }, { ...world.context, name });
    if (made) variables.set(name, made);
  } else throw new ScriptError(`Variable ${name} has style ${style}, whose value cannot be assigned.`);
}

export function variableViews(session: () => Session): Readonly<Record<string, ScriptVariable>> {
  const views = Object.create(null) as Record<string, ScriptVariable>;
  for (const [name, { style }] of session().variables) {
    views[name] = {
      style,
      get value() {
        return read(name, session());
      },
      set value(value) {
        write(name, value, session());
      },
    };
  }
  return Object.freeze(views);
}
