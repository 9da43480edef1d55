/** What the colours mean, on the screen and in an exported picture. */
import { UNIT_STYLES, unitOf, type Quantity } from '../../language/quantities.ts';
import { formatValue } from '../../main/protocol/numbers.ts';
import type { Frame, Species, Triple } from '../../main/protocol/viewer.ts';
import { COLOR_MAPS } from './look.ts';
import type { Scene } from './scene.ts';

export const MOST_SWATCHES = 16;

const QUANTITIES: readonly (readonly [RegExp, Quantity])[] = [
  [/^([xyz]u?|radius|diameter)$/, 'distance'],
  [/^(v[xyz]|speed)$/, 'velocity'],
  [/^(f[xyz]|force)$/, 'force'],
  [/^q$/, 'charge'],
  [/^mass$/, 'mass'],
];

/** Empty if it is not known. */
export function unitFor(name: string, { units, dimension }: Frame): string {
  const quantity = QUANTITIES.find(([pattern]) => pattern.test(name))?.[1];
  const style = UNIT_STYLES.find((known) => known === units);
  return quantity && style ? unitOf(quantity, style, dimension) : '';
}

export function speciesName({ type, label, element }: Species): string {
  const name = label ?? element?.symbol;
  return name ? `Type ${type} (${name})` : `Type ${type}`;
}

export interface Swatch {
  readonly name: string;
  readonly color: Triple;
  readonly types: number[];
}

/** Coloured by element, the types of one element share a swatch. */
export function swatchesOf({ species, look }: Scene): Swatch[] {
  const swatches = new Map<string, Swatch>();
  for (const one of species) {
    const name = (look.color === 'type' ? undefined : one.element?.symbol) ?? speciesName(one);
    const swatch = swatches.get(name) ?? { name, color: one.color, types: [] };
    swatch.types.push(one.type);
    swatches.set(name, swatch);
  }
  return [...swatches.values()];
}

export interface ColorBar {
  readonly title: string;
  readonly stops: readonly string[];
  readonly ends: readonly string[];
}

export function colorBarOf({ frame, look, range }: Scene): ColorBar | undefined {
  const unit = unitFor(look.color, frame);
  const title = unit ? `${look.color} (${unit})` : look.color;
  return range && { title, stops: COLOR_MAPS[look.map].stops, ends: range.map((end) => formatValue(end, 4)) };
}

/** At the upper left, in units of the screen's pixels. */
export function drawLegend(context: OffscreenCanvasRenderingContext2D, scene: Scene, ink: string): void {
  const [left, top, line, width] = [12, 18, 20, 140];
  const write = (text: string, x: number, y: number, align: CanvasTextAlign = 'left'): void => {
    Object.assign(context, {
      fillStyle: ink,
      textAlign: align,
      textBaseline: 'middle',
      font: '12px "Inter Variable", sans-serif',
    });
    context.fillText(text, x, y);
  };
  const bar = colorBarOf(scene);
  if (bar) {
    const gradient = context.createLinearGradient(left, 0, left + width, 0);
    bar.stops.forEach((stop, k) => gradient.addColorStop(k / (bar.stops.length - 1), stop));
    context.fillStyle = gradient;
    context.fillRect(left, top + 11, width, 8);
    write(bar.title, left, top);
    write(bar.ends[0], left, top + 30);
    write(bar.ends[1], left + width, top + 30, 'right');
    return;
  }
  const shown = swatchesOf(scene).filter(({ types }) => types.some((type) => !scene.look.hiddenTypes.includes(type)));
  shown.slice(0, MOST_SWATCHES).forEach(({ name, color }, k) => {
    context.fillStyle = `rgb(${color.join()})`;
    context.beginPath();
    context.arc(left + 5, top + k * line, 5, 0, 2 * Math.PI);
    context.fill();
    context.strokeStyle = '#80808080';
    context.stroke();
    write(name, left + 16, top + k * line);
  });
}
