/** The objects that computes and fixes supply. */
import { ScriptError } from '../../../language/errors.ts';
import { along, difference, norm } from '../../math/vector.ts';
import type { Graphic } from '../../picture/graphics.ts';
import type { Label, Shape, Solid } from '../../picture/scene.ts';
import type { DumpContext } from '../dumps/writer.ts';
import type { Appearance } from './appearance.ts';
import type { ImageOptions } from './options.ts';

type Source = ImageOptions['fix'][number];

const KINDS = ['compute', 'fix'] as const;

function supplier(kind: 'compute' | 'fix', id: string, context: DumpContext): () => Graphic[] {
  const entry = kind === 'fix' ? context.fixes.require(id) : context.computes.require(id);
  const results = 'fix' in entry ? entry.fix : entry.compute;
  if (!results.graphics) {
    throw new ScriptError(`The ${kind} ${id} has style ${entry.style}, which has nothing to draw.`, { word: id });
  }
  const { every = 1 } = results;
  const { pace } = context.settings;
  if (!context.once && pace.in === 'steps' && typeof pace.every === 'number' && pace.every % every !== 0) {
    throw new ScriptError(
      `This dump is written every ${pace.every} steps, but ${kind} ${id} is updated every ${every}.`,
      {
        word: id,
        hint: `Give the dump an interval that is a multiple of ${every}.`,
      },
    );
  }
  return () => entry.origin.guard(() => [...(results.graphics?.() ?? [])]);
}

export function checkObjects(options: ImageOptions, context: DumpContext): void {
  for (const kind of KINDS) for (const { id } of options[kind]) supplier(kind, id, context);
}

function adjusted(graphic: Exclude<Graphic, { kind: 'label' }>, { flag1, flag2 }: Source): Shape {
  if (graphic.kind === 'cone') return { ...graphic, radii: [graphic.radii[0] + flag2, graphic.radii[1] + flag2] };
  const radius = (graphic.diameter + flag2) / 2;
  if (graphic.kind === 'sphere') return { ...graphic, radius };
  if (graphic.kind === 'cylinder') return { ...graphic, radius, round: Math.max(0, Math.trunc(flag1)) };
  const span = difference(graphic.to, graphic.from);
  const growth = Math.max(flag1 / norm(span), -1) / 2;
  return { ...graphic, radius, from: along(graphic.from, span, -growth), to: along(graphic.to, span, growth) };
}

export function* objects(options: ImageOptions, appearance: Appearance): Generator<Solid | Label> {
  for (const kind of KINDS) {
    for (const source of options[kind]) {
      const { color = 'white', opacity = 1 } = appearance.objects[kind].get(source.id) ?? {};
      for (const graphic of supplier(kind, source.id, appearance.context)()) {
        if (graphic.kind === 'label') {
          yield { ...graphic, space: source.flag1 === 0 ? 'scene' : 'screen', opacity };
          continue;
        }
        const rgb =
          source.color === 'const'
            ? appearance.colors.require(color)
            : appearance.typeColor(source.color, graphic.type);
        yield { ...adjusted(graphic, source), paint: { color: rgb, opacity } };
      }
    }
  }
}
