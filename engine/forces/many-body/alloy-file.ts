import { ScriptError, suggest } from '../../../language/errors.ts';
import type { Context } from '../../definitions.ts';
import { readSetfl } from '../../formats/potentials/eam.ts';
import { openPotential } from '../potential-files.ts';
import { type AlloyFunctions, fromSetfl } from './eam-tables.ts';
import type { ElementChoice } from './element-style.ts';

/** Takes the chosen elements from a setfl file, and gives their masses to the atom types. */
export function loadAlloy(style: string, { name, elements, byType }: ElementChoice, context: Context): AlloyFunctions {
  const { rows, energyScale } = openPotential(name, context);
  rows.title();
  const file = readSetfl(rows, style);
  const names = file.elements.map((element) => element.name);
  const absent = elements.find((element) => !names.includes(element));
  if (absent)
    throw new ScriptError(`${name} has no element ${absent}.`, { word: absent, hint: suggest(absent, names) });
  const chosen = elements.map((element) => names.indexOf(element));
  for (const [k, element] of byType.entries())
    if (element >= 0) context.atoms.massByType.array[k + 1] = file.elements[chosen[element]].mass;
  return fromSetfl({ file, energyScale }, chosen);
}
