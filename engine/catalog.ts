import { nearestName, ScriptError, UnsupportedError } from '../language/errors.ts';
import type { StyleCall } from '../language/grammar/index.ts';
import { lammpsNames } from '../language/lammps-names.ts';
import type { Definition, Kind, Kinds } from './definitions.ts';

const NOUNS: Partial<Record<Kind, string>> = {
  command: 'command',
  function: 'function',
  thermoStyle: 'thermo style',
  thermoKeyword: 'thermo keyword',
};

/** Accelerated variants compute the same thing as the plain style. */
const ACCELERATOR = /\/(opt|omp|intel|gpu|kk(\/host|\/device)?)$/;

/** The commands and styles that an engine knows. */
export class Catalog {
  private readonly byKind = new Map<Kind, Map<string, Definition>>();

  constructor(definitions: Iterable<Definition> = []) {
    for (const definition of definitions) this.add(definition);
  }

  add(definition: Definition): void {
    const { kind, name } = definition;
    const known = this.byKind.get(kind) ?? new Map<string, Definition>();
    if (known.has(name)) throw new ScriptError(`There is already a ${nounOf(kind)} ${name}.`);
    this.byKind.set(kind, known.set(name, definition));
  }

  all<K extends Kind>(kind: K): Definition<K>[] {
    return [...(this.byKind.get(kind)?.values() ?? [])] as Definition<K>[];
  }

  get<K extends Kind>(kind: K, name: string): Definition<K> | undefined {
    return this.byKind.get(kind)?.get(name) as Definition<K> | undefined;
  }

  /** Tells a name that only LAMMPS has from a misspelt one. */
  require<K extends Kind>(kind: K, name: string): Definition<K> {
    const plain = kind in NOUNS ? name : name.replace(ACCELERATOR, '');
    const found = this.get(kind, plain);
    if (found) return found;
    const theirs = lammpsNames(kind);
    if (theirs.includes(plain)) throw new UnsupportedError(`the ${nounOf(kind)} ${name}`, { word: name });
    const nearest = nearestName(name, [...this.all(kind).map((definition) => definition.name), ...theirs]);
    throw new ScriptError(`There is no ${nounOf(kind)} ${name}.`, {
      word: name,
      hint: nearest && `Did you mean ${nearest}?`,
    });
  }

  create<K extends Kind>(kind: K, { name, rest }: StyleCall, context: Kinds[K][0]): Kinds[K][1] {
    return this.require(kind, name).create(rest, context);
  }
}

function nounOf(kind: Kind): string {
  return NOUNS[kind] ?? `${kind} style`;
}
