import { ScriptError } from '../../../language/errors.ts';
import { id } from '../../../language/grammar/index.ts';
import { defineCompute } from '../../definitions.ts';
import { eigenpairs } from '../../math/eigen.ts';
import { gyrationTensor, radiusOfGyration } from '../../system/group-sums.ts';

export const gyration = defineCompute({
  name: 'gyration',
  summary:
    "A group's radius of gyration, from unwrapped positions. The vector is the tensor whose trace is its square: xx, yy, zz, xy, xz, yz.",
  stateless: true,
  args: {},
  create: (_, context) => ({
    scalar: { extensive: false, value: () => radiusOfGyration(context, context.group.indices()) },
    vector: { extensive: false, length: 6, values: () => gyrationTensor(context, context.group.indices()) },
  }),
});

/** Theodorou and Suter, Macromolecules 18, 1206 (1985). */
export const gyrationShape = defineCompute({
  name: 'gyration/shape',
  summary:
    'The three principal moments of a gyration tensor from the largest down, then its asphericity, acylindricity and relative anisotropy.',
  stateless: true,
  args: { source: id('compute', { description: 'gyration compute' }) },
  create({ source }, { computes }) {
    const tensor = (): { values(): ArrayLike<number> } => {
      const { style, compute } = computes.require(source);
      if (style === 'gyration' && compute.vector) return compute.vector;
      throw new ScriptError(`Compute ${source} has style ${style}, not gyration.`, { word: source });
    };
    tensor();
    const values = (): number[] => {
      const [xx, yy, zz, xy, xz, yz] = Array.from(tensor().values());
      // prettier-ignore
      const [a, b, c] = eigenpairs([[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]]).map(({ value }) => value).reverse();
      return [a, b, c, a - 0.5 * (b + c), b - c, (1.5 * (a * a + b * b + c * c)) / (a + b + c) ** 2 - 0.5];
    };
    return { vector: { extensive: false, length: 6, values } };
  },
});
