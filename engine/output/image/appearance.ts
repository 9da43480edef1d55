import { ScriptError, suggest } from '../../../language/errors.ts';
import type { Rgb } from '../../picture/bitmap.ts';
import { DEFAULT_MAP } from '../../picture/color-map.ts';
import { Colors, defaultTypeColor } from '../../picture/colors.ts';
import { type ElementLook, ELEMENTS } from '../../picture/elements.ts';
import type { Lights, Look } from '../../picture/scene.ts';
import type { DumpContext } from '../dumps/writer.ts';
import type { ImageOptions } from './options.ts';

/** How the atoms or bonds of one type are drawn. */
export interface TypeLook {
  color: string;
  diameter: number;
  opacity: number;
}

/** By type. A type has its defaults until something is set. */
class TypeLooks {
  private readonly looks: (TypeLook | undefined)[] = [];

  constructor(private readonly diameter: number) {}

  of(type: number): TypeLook {
    return (this.looks[type] ??= { color: defaultTypeColor(type), diameter: this.diameter, opacity: 1 });
  }
}

/** What `dump_modify` has set for one image or movie dump. Colours are held by name. */
export class Appearance {
  readonly colors = new Colors();
  readonly atom = new TypeLooks(1);
  readonly bond = new TypeLooks(0.5);
  atomMap = DEFAULT_MAP;
  bondMap = DEFAULT_MAP;
  background = 'black';
  backgroundTop?: string;
  boxColor = 'gold';
  readonly opacity = { box: 1, subbox: 1, axes: 1 };
  gamma = 1;
  /** The exponent of the highlights, or 0 for none, if it does not follow `shiny`. */
  specular?: number;
  lights: Lights;
  /** By the ID of each compute and fix that is drawn. */
  readonly objects: Record<'compute' | 'fix', Map<string, Omit<TypeLook, 'diameter'>>>;

  constructor(
    private readonly options: ImageOptions,
    readonly context: DumpContext,
  ) {
    // Occlusion only takes light away, so it starts from a brighter scene.
    this.lights = { ambient: options.ssao?.mode ? 0.5 : 0, key: 0.9, fill: 0.45, back: 0.9 };
    const [compute, fix] = [options.compute, options.fix].map(
      (sources) => new Map(sources.map(({ id }) => [id, { color: 'white', opacity: 1 }])),
    );
    this.objects = { compute, fix };
  }

  element(type: number): ElementLook {
    const symbol = this.context.settings.element(type);
    const look = ELEMENTS.get(symbol);
    if (look) return look;
    throw new ScriptError(`dump_modify element calls atom type ${type} ${symbol}, which is not an element.`, {
      word: 'element',
      hint: suggest(symbol, ELEMENTS.keys()) ?? 'Use symbols from H to Mt, or colour and size the atoms by type.',
    });
  }

  typeColor(by: 'type' | 'element', type: number): Rgb {
    return by === 'type' ? this.colors.require(this.atom.of(type).color) : this.element(type).color;
  }

  /** All of a scene's look that does not depend on the camera. */
  get look(): Omit<Look, 'occlusion' | 'fog'> {
    const { colors, lights, gamma, specular } = this;
    const { shiny, fsaa, outline } = this.options;
    return {
      background: {
        bottom: colors.require(this.background),
        top: colors.require(this.backgroundTop ?? this.background),
      },
      lights,
      gamma,
      highlight: { intensity: specular === 0 ? 0 : shiny, exponent: specular ?? 16 * shiny },
      antialias: fsaa,
      outline: outline?.on ? { width: outline.width, color: colors.require(outline.color) } : undefined,
    };
  }
}
