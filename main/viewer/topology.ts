/** A dump holds no bonds, masses, groups or units. Those of its run's last frame are lent to it. */
import type { Frame, Structure } from '../protocol/viewer.ts';

/** The bit of the group `all`. */
const ALL = 1;

export class Topology {
  private readonly indices: ReadonlyMap<number, number>;

  constructor(private readonly last: Structure) {
    this.indices = new Map(Array.from(last.ids, (id, i) => [id, i]));
  }

  /** The frame is returned as it is if an atom's type shows it to be of another system. */
  lendTo(frame: Frame): Frame {
    const { last } = this;
    const known = new Map(last.species.map((one) => [one.type, one]));
    const species = frame.species.map((one) => (one.label ? one : (known.get(one.type) ?? one)));
    const named = { ...frame, dimension: last.dimension, units: last.units, species };
    if (frame.lacksIds) return named;

    const masks = new Int32Array(frame.ids.length).fill(ALL);
    /** For each atom of the last frame, its index in this one. */
    const places = new Int32Array(last.ids.length).fill(-1);
    for (let i = 0; i < masks.length; i++) {
      const there = this.indices.get(frame.ids[i]);
      if (there === undefined) continue;
      if (last.types[there] !== frame.types[i]) return frame;
      places[there] = i;
      masks[i] = last.masks?.[there] ?? ALL;
    }
    const bonds = last.bondsChange
      ? undefined
      : last.bonds?.filter((i, k, pairs) => places[i] >= 0 && places[pairs[k ^ 1]] >= 0).map((i) => places[i]);
    return { ...named, masks, groups: last.groups, bonds: frame.bonds ?? bonds };
  }
}
