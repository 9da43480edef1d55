/** The charts on the screen as a picture that stands alone: on white, with their captions. */
const SVG = 'http://www.w3.org/2000/svg';
const PNG_SCALE = 3;
const PADDING = 12;

function element(name: string, attributes: Record<string, string | number>): SVGElement {
  const created = document.createElementNS(SVG, name);
  for (const [attribute, value] of Object.entries(attributes)) created.setAttribute(attribute, String(value));
  return created;
}

/** Replaces the window's colour variables by their light values, which any program can read. */
function resolveColours(picture: SVGElement): void {
  const probe = document.body.appendChild(document.createElement('div'));
  probe.style.colorScheme = 'light';
  for (const attribute of ['fill', 'stroke']) {
    for (const painted of picture.querySelectorAll(`[${attribute}^="var("]`)) {
      probe.style.color = painted.getAttribute(attribute) ?? '';
      painted.setAttribute(attribute, getComputedStyle(probe).color);
    }
  }
  probe.remove();
  for (const styled of picture.querySelectorAll('[style]')) styled.removeAttribute('style');
}

function compose(charts: Element): SVGElement {
  const corner = charts.querySelector('figure')?.getBoundingClientRect() ?? new DOMRect();
  const picture = element('svg', { 'font-family': 'Inter, Helvetica, Arial, sans-serif' });
  let [width, height] = [0, 0];
  const place = (source: Element): SVGElement => {
    const { left, top, right, bottom } = source.getBoundingClientRect();
    width = Math.max(width, Math.ceil(right - corner.left));
    height = Math.max(height, Math.ceil(bottom - corner.top + 2 * PADDING));
    return picture.appendChild(
      element('g', { transform: `translate(${left - corner.left} ${top - corner.top + PADDING})` }),
    );
  };
  picture.append(element('rect', { width: '100%', height: '100%', fill: 'white' }));
  for (const caption of charts.querySelectorAll('.caption')) {
    const title = element('text', { x: 30, y: 16, 'font-size': 12, fill: 'var(--text)' });
    title.textContent = caption.querySelector('.caption-title')?.textContent ?? '';
    place(caption).append(
      element('circle', {
        cx: 18,
        cy: 12,
        r: 4,
        fill: caption.querySelector<HTMLElement>('.swatch')?.style.color ?? '',
      }),
      title,
    );
  }
  for (const plot of charts.querySelectorAll('.recharts-surface')) {
    place(plot).append(...[...plot.children].map((child) => child.cloneNode(true)));
  }
  for (const [attribute, value] of Object.entries({ width, height, viewBox: `0 0 ${width} ${height}` })) {
    picture.setAttribute(attribute, String(value));
  }
  resolveColours(picture);
  return picture;
}

export function chartsAsSvg(): string {
  const charts = document.querySelector('.charts');
  if (!charts?.querySelector('.recharts-surface')) throw new Error('No chart is shown. Choose a column in Charts.');
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(compose(charts))}\n`;
}

export async function chartsAsPng(): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(chartsAsSvg())}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: 'image/png' });
}
