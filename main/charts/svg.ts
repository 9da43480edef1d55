import type { Scene } from './scene.ts';

/** As text in XML or HTML. */
export const escaped = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function element(name: string, attributes: Record<string, string | number | undefined>, content = ''): string {
  const pairs = Object.entries(attributes).flatMap(([key, value]) => {
    const text = typeof value === 'number' ? String(Number(value.toFixed(2))) : value?.replace(/[\p{Cc}\p{Cs}]/gu, ' ');
    return text === undefined ? [] : ` ${key}="${escaped(text)}"`;
  });
  return `<${name}${pairs.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

/** An element that stands alone or in a page. It has no IDs, so a page can hold several. */
export function svgOf({ title, width, height, shapes }: Scene): string {
  const drawn = shapes.map((shape) => {
    if (shape.kind === 'text') {
      const { x, y, size, colour, anchor } = shape;
      return element('text', { x, y, 'font-size': size, fill: colour, 'text-anchor': anchor }, escaped(shape.text));
    }
    const { name, clip, colour, opacity, dashes } = shape;
    const pen = { stroke: colour, 'stroke-width': shape.width, 'stroke-opacity': opacity, 'stroke-dasharray': dashes };
    const path = element('path', { name, d: shape.path, fill: 'none', ...pen });
    if (!clip) return path;
    const box = { x: clip.left, y: clip.top, width: clip.width, height: clip.height };
    return element('svg', { ...box, viewBox: Object.values(box).join(' ') }, path);
  });
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    role: 'img',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': 'Inter, Helvetica, Arial, sans-serif',
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
  };
  const paper = element('rect', { width: '100%', height: '100%', fill: 'white' });
  return element('svg', attributes, ['', element('title', {}, escaped(title)), paper, ...drawn, ''].join('\n'));
}
