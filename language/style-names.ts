/** How the names of commands and styles are looked up and spoken of, by the engine and the editor alike. */
import { nearestName, ScriptError } from './errors.ts';
import type { StyleKind } from './grammar/shape.ts';
import { lammpsNames } from './lammps-names.ts';

const NOUNS: Partial<Record<StyleKind, string>> = {
  command: 'command',
  function: 'function',
  thermoStyle: 'thermo style',
  thermoKeyword: 'thermo keyword',
};

const ACCELERATOR = /\/(opt|omp|intel|gpu|kk(\/host|\/device)?)$/;

export const capitalised = (word: string): string => word[0].toUpperCase() + word.slice(1);

export function nounOf(kind: StyleKind): string {
  return NOUNS[kind] ?? `${kind} style`;
}

/** Accelerated variants compute the same thing as the plain style. */
export function plainName(kind: StyleKind, name: string): string {
  return kind in NOUNS ? name : name.replace(ACCELERATOR, '');
}

/** For a name that is neither among those `declared` nor one of LAMMPS's. */
export function misspelling(kind: StyleKind, name: string, declared: readonly string[]): ScriptError {
  const nearest = nearestName(name, [...declared, ...lammpsNames(kind)]);
  return new ScriptError(`There is no ${nounOf(kind)} ${name}.`, {
    word: name,
    hint: nearest && `Did you mean ${nearest}?`,
  });
}
