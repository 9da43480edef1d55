import { type Vector, vector } from '../../math/vector.ts';
import type { Box } from '../../system/box.ts';

/** The cell as crystallographers give it: a, b and c, and the cosines of alpha, beta and gamma. */
export function cellParameters({ edges }: Box): { lengths: Vector; cosines: Vector } {
  const lengths = vector((k) => Math.hypot(...edges[k]));
  const cosines = vector((k) => {
    const [i, j] = [(k + 1) % 3, (k + 2) % 3];
    return edges[i].reduce((sum, component, axis) => sum + component * edges[j][axis], 0) / lengths[i] / lengths[j];
  });
  return { lengths, cosines };
}
