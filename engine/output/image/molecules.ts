/** The atoms and bonds of one image. */
import { ScriptError } from '../../../language/errors.ts';
import type { Reference } from '../../../language/grammar/index.ts';
import { termRows } from '../../computes/local/rows.ts';
import { along, difference, type Vector } from '../../math/vector.ts';
import { forEachPair } from '../../neighbors/list.ts';
import { colorScale, type ColorScale } from '../../picture/color-map.ts';
import { END, type Paint, SIDE, type Solid, START } from '../../picture/scene.ts';
import { STRIDE } from '../../system/atoms.ts';
import { separation } from '../../system/vectors.ts';
import { referenceColumn } from '../dumps/columns.ts';
import type { DumpContext, DumpRows } from '../dumps/writer.ts';
import type { Appearance } from './appearance.ts';
import type { ImageArgs, ImageOptions } from './options.ts';

const byType = (source: ImageArgs['color']): source is 'type' | 'element' => source === 'type' || source === 'element';

/** Lighter than this, in atomic mass units, an atom is taken for hydrogen. */
const HYDROGEN_MASS = 3;

/** The rows have two columns: the value that colours an atom, and the value that sizes it. */
export class DrawnAtoms {
  /** If they are coloured through a map. */
  readonly scale?: ColorScale;
  /** By index in storage; -1 for an atom that is not drawn. */
  private readonly rowOf: Int32Array;
  private readonly oneDiameter?: number;
  private readonly context: DumpContext;

  constructor(
    private readonly args: ImageArgs,
    private readonly rows: DumpRows,
    private readonly appearance: Appearance,
  ) {
    const { atoms, variables } = (this.context = appearance.context);
    this.rowOf = new Int32Array(atoms.count).fill(-1);
    rows.indices.forEach((i, row) => (this.rowOf[i] = row));
    if (args.options.adiam !== undefined) this.oneDiameter = variables.value(args.options.adiam);
    if (byType(args.color)) return;
    const values = rows.values.filter((_, k) => k % 2 === 0);
    this.scale = colorScale(appearance.atomMap, values, appearance.colors);
  }

  *solids(): Generator<Solid> {
    const { atom, bond, autobond } = this.args.options;
    if (atom) {
      for (const i of this.rows.indices) {
        yield { kind: 'sphere', center: this.position(i), radius: this.diameter(i) / 2, paint: this.paint(i) };
      }
    }
    if (autobond) yield* this.nearPairs(autobond);
    if (bond || !autobond) yield* this.bonds(bond ?? { color: 'atom', width: 0.5 });
  }

  private position(i: number): Vector {
    const { x } = this.context.atoms;
    return [x[STRIDE * i], x[STRIDE * i + 1], x[STRIDE * i + 2]];
  }

  private diameter(i: number): number {
    const { diameter } = this.args;
    const type = this.context.atoms.type[i];
    if (this.oneDiameter !== undefined) return this.oneDiameter;
    if (!byType(diameter)) return this.rows.values[2 * this.rowOf[i] + 1];
    return (diameter === 'type' ? this.appearance.atom.of(type) : this.appearance.element(type)).diameter;
  }

  private paint(i: number): Paint {
    const { appearance, scale } = this;
    const type = this.context.atoms.type[i];
    const color =
      scale?.color(this.rows.values[2 * this.rowOf[i]]) ??
      appearance.typeColor(this.args.color === 'type' ? 'type' : 'element', type);
    return { color, opacity: appearance.atom.of(type).opacity };
  }

  /** Two halves, which part if the bond crosses a periodic face. `span` leads from atom i to the image of atom j. */
  private *halves(i: number, j: number, span: Vector, diameter: number, paints: readonly Paint[]): Generator<Solid> {
    const ends = [this.position(i), this.position(j)];
    const parted = Math.hypot(...difference(along(ends[0], span), ends[1])) > 1e-6 * Math.hypot(...span);
    const radius = diameter / 2;
    for (const [k, from] of ends.entries()) {
      const [to, paint] = [along(from, span, k === 0 ? 0.5 : -0.5), paints[k]];
      if (parted) yield { kind: 'cylinder', from, to, radius, round: START | END, paint };
      else {
        yield { kind: 'cone', from, to, radii: [radius, radius], sides: SIDE, paint };
        yield { kind: 'sphere', center: from, radius, paint };
      }
    }
  }

  private *bonds({ color, width }: NonNullable<ImageOptions['bond']>): Generator<Solid> {
    if (color === 'none' || width === 'none') return;
    const { appearance, rowOf } = this;
    const { context } = this;
    const drawn = termRows(context.topology.bond, context).filter(({ members }) => members.every((i) => rowOf[i] >= 0));
    const mapped = typeof color === 'object' ? this.bondColors(color, drawn.length) : undefined;
    for (const [k, { type, members }] of drawn.entries()) {
      const [i, j] = members;
      // A bond that SHAKE holds has a negative type.
      const look = appearance.bond.of(Math.abs(type));
      const own = color === 'type' ? appearance.colors.require(look.color) : mapped?.[k];
      const paints = [i, j].map((atom) => ({ color: own ?? this.paint(atom).color, opacity: look.opacity }));
      const diameter =
        width === 'type' ? look.diameter : width === 'atom' ? Math.min(this.diameter(i), this.diameter(j)) : width;
      yield* this.halves(i, j, separation(context, i, j), diameter, paints);
    }
  }

  private bondColors(source: Reference, count: number): Paint['color'][] {
    const values = Array.from(referenceColumn(source, 'local', this.context).values());
    if (values.length !== count) {
      throw new ScriptError(`${source.word} has ${values.length} values, but the number of bonds drawn is ${count}.`, {
        word: source.word,
        hint: 'Give the compute the same group as the dump.',
      });
    }
    const scale = colorScale(this.appearance.bondMap, values, this.appearance.colors);
    return values.map((value) => scale.color(value));
  }

  private *nearPairs({ cutoff, width }: NonNullable<ImageOptions['autobond']>): Generator<Solid> {
    const { context, rowOf } = this;
    const mass = context.atoms.masses();
    const chemical = ['real', 'metal'].includes(context.world.units.style);
    const pairs: [i: number, j: number, span: Vector][] = [];
    forEachPair(context, { cutoff }, (i, j, dx, dy, dz) => {
      if (rowOf[i] < 0 || rowOf[j] < 0 || (chemical && Math.max(mass(i), mass(j)) < HYDROGEN_MASS)) return;
      pairs.push([i, j, [-dx, -dy, -dz]]);
    });
    for (const [i, j, span] of pairs) yield* this.halves(i, j, span, width, [this.paint(i), this.paint(j)]);
  }
}
