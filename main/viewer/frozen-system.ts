/** A system with its values worked out, so that it outlasts its engine. */
import { explain } from '../explain.ts';
import type { Structure } from '../protocol/viewer.ts';
import { type System } from './system.ts';

/** Once either is used up, the remaining values are left out. */
const VALUE_BYTES = 32 << 20;
const VALUE_MILLISECONDS = 2000;

export interface FrozenSystem {
  readonly structure: Structure;
  /** For each name its values, or why they are missing. */
  readonly columns: readonly (readonly [name: string, values: Float32Array | string])[];
}

export function freeze({ structure, names, values }: System): FrozenSystem {
  const deadline = performance.now() + VALUE_MILLISECONDS;
  let room = VALUE_BYTES;
  const take = (name: string): Float32Array | string => {
    try {
      if (room < 4 * structure.ids.length || performance.now() > deadline) {
        return `${name} was not kept, as the system is large. Write it to a dump file.`;
      }
      const column = new Float32Array(values(name));
      room -= column.byteLength;
      return column;
    } catch (error) {
      return explain(error);
    }
  };
  // What the script itself defines comes first, then velocities.
  const rank = (name: string): number => (name.includes('_') ? 0 : name.startsWith('v') ? 1 : 2);
  const taken = new Map(names.toSorted((a, b) => rank(a) - rank(b)).map((name) => [name, take(name)]));
  return { structure, columns: names.map((name) => [name, taken.get(name) ?? '']) };
}

export function thaw({ structure, columns }: FrozenSystem): System {
  const byName = new Map(columns);
  return {
    structure,
    names: [...byName.keys()],
    values(name) {
      const values = byName.get(name) ?? [];
      if (typeof values === 'string') throw new Error(values);
      return values;
    },
  };
}
