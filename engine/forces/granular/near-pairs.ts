import type { Context } from '../../definitions.ts';
import type { Block } from '../../kernels/heap.ts';
import type { NeighborList } from '../../neighbors/list.ts';
import { STRIDE } from '../../system/atoms.ts';
import type { ContactHistory } from '../pair/pair.ts';

/** Where each whole number of a pair is. The first atom has the lower ID, which fixes the sign of the shear. */
export const LINK = { first: 0, second: 1, firstId: 2, secondId: 3, image: 4, level: 7, size: 8 } as const;

/** The pairs of spheres that may touch before the neighbour list is next built, with the shear of each. */
export class NearPairs implements ContactHistory {
  count = 0;
  /** `LINK.size` a pair. `image` is how many box edges away the second atom's image lies, along each. */
  links = new Int32Array(64 * LINK.size);
  /** The present shear, and room for the next. */
  private shears: [Block, Block];

  constructor(private readonly context: Pick<Context, 'atoms' | 'box' | 'kernels' | 'neighbors'>) {
    this.shears = [context.kernels.heap.block(Float64Array), context.kernels.heap.block(Float64Array)];
  }

  /** Three numbers a pair. */
  private get shear(): Float64Array {
    return this.shears[0].array;
  }

  /** The addresses of the present shear and of that which is to be written, which from now on is the present one. */
  turnOver(): { shear: number; nextShear: number } {
    const [present, next] = this.shears;
    this.shears = [next.renew(3 * this.count), present];
    return { shear: present.pointer, nextShear: next.pointer };
  }

  release(): void {
    this.count = 0;
    for (const block of this.shears) block.release();
  }

  /** Takes the pairs of a new list. Those that were there before keep their shear. */
  gather(list: NeighborList | undefined, radius: Float64Array): void {
    const { atoms, box, neighbors } = this.context;
    const { x, id } = atoms;
    const { skin } = neighbors;
    const [[ax, ay, az], [, by, bz], [, , cz]] = box.gradients;
    const recall = this.memory();
    this.count = 0;
    list?.forEach((i, j, dx, dy, dz, level) => {
      const reach = radius[i] + radius[j] + skin;
      if (dx * dx + dy * dy + dz * dz > reach * reach) return;
      const at = this.append();
      const { links } = this;
      const sign = id[i] <= id[j] ? 1 : -1;
      const sx = sign * (x[STRIDE * i] - x[STRIDE * j] - dx);
      const sy = sign * (x[STRIDE * i + 1] - x[STRIDE * j + 1] - dy);
      const sz = sign * (x[STRIDE * i + 2] - x[STRIDE * j + 2] - dz);
      links[at + LINK.first] = sign > 0 ? i : j;
      links[at + LINK.second] = sign > 0 ? j : i;
      links[at + LINK.firstId] = Math.min(id[i], id[j]);
      links[at + LINK.secondId] = Math.max(id[i], id[j]);
      links[at + LINK.image] = Math.round(ax * sx + ay * sy + az * sz);
      links[at + LINK.image + 1] = Math.round(by * sy + bz * sz);
      links[at + LINK.image + 2] = Math.round(cz * sz);
      links[at + LINK.level] = level;
    });
    this.turnOver();
    this.shear.fill(0);
    for (let pair = 0; pair < this.count; pair++) recall(pair);
  }

  save(): number[] {
    const contacts: number[] = [];
    for (let pair = 0, at = 0; pair < this.count; pair++, at += LINK.size) {
      const shear = this.shear.subarray(3 * pair, 3 * pair + 3);
      if (shear.some(Boolean)) contacts.push(this.links[at + LINK.firstId], this.links[at + LINK.secondId], ...shear);
    }
    return contacts;
  }

  /** They wait for the next `gather`. */
  restore(contacts: readonly number[]): void {
    this.count = 0;
    this.shears[0].renew((3 * contacts.length) / 5);
    for (let k = 0; k < contacts.length; k += 5) {
      this.shear.set(contacts.slice(k + 2, k + 5), 3 * this.count);
      const at = this.append();
      this.links.set(contacts.slice(k, k + 2), at + LINK.firstId);
    }
  }

  private append(): number {
    const at = LINK.size * this.count++;
    if (at === this.links.length) {
      const larger = new Int32Array(2 * at);
      larger.set(this.links);
      this.links = larger;
    }
    return at;
  }

  /** Notes the sheared pairs, in a chain for each first atom. The result gives a new pair its shear back. */
  private memory(): (pair: number) => void {
    const { links, shear, count } = this;
    const newest = new Map<number, number>();
    const earlier = new Int32Array(count);
    const partners = new Int32Array(count);
    for (let old = 0; old < count; old++) {
      if (shear[3 * old] === 0 && shear[3 * old + 1] === 0 && shear[3 * old + 2] === 0) continue;
      const owner = links[LINK.size * old + LINK.firstId];
      partners[old] = links[LINK.size * old + LINK.secondId];
      earlier[old] = newest.get(owner) ?? -1;
      newest.set(owner, old);
    }
    return (pair) => {
      const partner = this.links[LINK.size * pair + LINK.secondId];
      let old = newest.get(this.links[LINK.size * pair + LINK.firstId]) ?? -1;
      while (old >= 0 && partners[old] !== partner) old = earlier[old];
      for (let axis = 0; old >= 0 && axis < 3; axis++) this.shear[3 * pair + axis] = shear[3 * old + axis];
    };
  }
}
