/** A function's grammar reads its arguments as a command's reads its words. */
import { type Arg, leaf } from '../../../../language/grammar/index.ts';
import type { Range } from '../../../../language/source.ts';
import { type Definition, definer } from '../../../definitions.ts';
import type { Site } from '../site.ts';
import { apply } from '../values.ts';

export const defineFunction = definer('function');

/** An argument that is itself a formula. Hand it to `site.compile`. */
export function operand(description: string): Arg<Range> {
  return leaf({ role: 'formula' }, description, (_, reader) => reader.words[reader.position - 1]);
}

/** A function of numbers, which acts on vectors and per-atom columns row by row. `parameters` are their descriptions. */
export function numeric(
  name: string,
  summary: string,
  parameters: Readonly<Record<string, string>>,
  create: (site: Site) => (...args: number[]) => number,
): Definition<'function'> {
  return defineFunction({
    name,
    summary,
    args: Object.fromEntries(Object.entries(parameters).map(([key, description]) => [key, operand(description)])),
    create(ranges, site) {
      const terms = Object.values(ranges).map(site.compile);
      const calculate = create(site);
      return (evaluation) =>
        apply(
          terms.map((term) => term(evaluation)),
          calculate,
        );
    },
  });
}
