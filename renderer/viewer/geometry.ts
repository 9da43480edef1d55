/** The cell, and what can be measured between atoms in it. */
import { Box3, MathUtils, Matrix3, Vector3 } from 'three';
import type { Cell, Frame } from '../../main/protocol/viewer.ts';

/** Corner k lies along edge n if it has bit n. */
export function cornersOf({ origin, edges }: Cell): Vector3[] {
  return Array.from({ length: 8 }, (_, k) =>
    edges.reduce(
      (corner, edge, n) => corner.addScaledVector(new Vector3(...edge), (k >> n) & 1),
      new Vector3(...origin),
    ),
  );
}

/** The upright block around the cell or, without one, around the atoms. */
export function boundsOf({ cell, positions, offset }: Frame): Box3 {
  if (cell) return new Box3().setFromPoints(cornersOf(cell));
  const block = new Box3().setFromArray(positions.length > 0 ? positions : [0, 0, 0]).translate(new Vector3(...offset));
  return block.expandByScalar(0.05 * block.getSize(new Vector3()).length() + 1);
}

/** The function shortens a separation, in place, by whole periods. For bonds, which are short, that is the nearest image. */
export function minimumImage(cell?: Cell): (separation: Vector3) => Vector3 {
  if (!cell) return (separation) => separation;
  const edges = cell.edges.map((edge) => new Vector3(...edge));
  const inverse = new Matrix3().fromArray(cell.edges.flat()).invert();
  const fractions = new Vector3();
  return (separation) => {
    fractions.copy(separation).applyMatrix3(inverse);
    for (let k = 0; k < 3; k++) {
      if (cell.periodic[k]) separation.addScaledVector(edges[k], -Math.round(fractions.getComponent(k)));
    }
    return separation;
  };
}

/** In a tilted cell, a long separation may have a shorter image than the one that rounding gives. */
function shortestImage(cell: Cell | undefined, separation: Vector3): Vector3 {
  const shortest = minimumImage(cell)(separation.clone());
  if (!cell) return shortest;
  const steps = cell.edges.reduce(
    (known, edge, k) =>
      cell.periodic[k]
        ? known.flatMap((step) => [0, -1, 1].map((n) => step.clone().addScaledVector(new Vector3(...edge), n)))
        : known,
    [new Vector3()],
  );
  for (;;) {
    const step = steps.find((one) => shortest.clone().add(one).lengthSq() < shortest.lengthSq());
    if (!step) return shortest;
    shortest.add(step);
  }
}

export function positionOf({ positions, offset }: Frame, i: number): Vector3 {
  return new Vector3().fromArray(positions, 3 * i).add(new Vector3(...offset));
}

export interface Measure {
  readonly kind: 'Distance' | 'Angle' | 'Dihedral';
  readonly ids: readonly number[];
  /** A length, or degrees. */
  readonly value: number;
  /** Whether it was taken through a periodic face. */
  readonly wraps?: boolean;
}

/** Along a chain of atoms, which are given by their indices. The dihedral angle has IUPAC's sign. */
export function measure(frame: Frame, chain: readonly number[]): Measure[] {
  const idsFrom = (k: number, count: number): number[] => chain.slice(k, k + count).map((i) => frame.ids[i]);
  const direct = chain.slice(1).map((j, k) => positionOf(frame, j).sub(positionOf(frame, chain[k])));
  const links = direct.map((link) => shortestImage(frame.cell, link));
  const measures: Measure[] = links.map((link, k) => ({
    kind: 'Distance',
    ids: idsFrom(k, 2),
    value: link.length(),
    wraps: !link.equals(direct[k]),
  }));
  for (let k = 0; k + 1 < links.length; k++) {
    measures.push({
      kind: 'Angle',
      ids: idsFrom(k, 3),
      value: 180 - MathUtils.radToDeg(links[k].angleTo(links[k + 1])),
    });
  }
  if (links.length === 3) {
    const [a, b, c] = links;
    const [first, second] = [a.clone().cross(b), b.clone().cross(c)];
    const angle = Math.atan2(b.length() * a.dot(second), first.dot(second));
    measures.push({ kind: 'Dihedral', ids: idsFrom(0, 4), value: MathUtils.radToDeg(angle) });
  }
  return measures;
}
