import { ScriptError, UnsupportedError } from '../language/errors.ts';
import type { StyleCall } from '../language/grammar/index.ts';
import { lammpsNames } from '../language/lammps-names.ts';
import { misspelling, nounOf, plainName } from '../language/style-names.ts';
import type { Definition, Kind, Kinds } from './definitions.ts';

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
    const found = this.get(kind, name) ?? this.get(kind, plainName(kind, name));
    if (found) return found;
    if (lammpsNames(kind).includes(plainName(kind, name)))
      throw new UnsupportedError(`the ${nounOf(kind)} ${name}`, { word: name });
    throw misspelling(kind, name, [...(this.byKind.get(kind)?.keys() ?? [])]);
  }

  create<K extends Kind>(kind: K, { name, rest }: StyleCall, context: Kinds[K][0]): Kinds[K][1] {
    return this.require(kind, name).create(rest, context);
  }
}
