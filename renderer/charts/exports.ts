/** The charts and their data as files. The services write them from every row. */
import type { DataFormat } from '../../main/protocol/charts/formats.ts';
import type { ChartRequest } from '../../main/protocol/charts/request.ts';
import { fileStemOf } from '../../main/protocol/wording.ts';
import { copyPng, download, downloadExport, pngOf } from '../files/exporting.ts';
import { nameOf } from '../files/names.ts';
import { useRuns } from '../runs/store.ts';
import { call } from '../services/client.ts';
import { notify } from '../widgets/notices.tsx';
import { shownRequest } from './drawing.ts';

const PNG_SCALE = 3;
/** A picture has the panel's size, but at least this. */
const [MIN_WIDTH, MIN_HEIGHT] = [640, 440];

const withoutExtension = (path: string): string =>
  nameOf(path).replace(/(?<=.)\.(csv|ya?ml|json|dat|txt)(\.gz)?$/i, '');

/** Such as `melt-run-12`, `melt-run-12-rdf` or `melt-run-12-histogram`. Never that of the file that is shown. */
function exportName({ sources, options: { view = 'values' } }: ChartRequest, extension: string): string {
  const [first] = sources;
  const run = first.kind === 'file' ? undefined : useRuns.getState().runs.find(({ id }) => id === first.id);
  const parts = [
    first.kind === 'file' ? `${withoutExtension(first.path)}-chart` : run ? fileStemOf(run) : `run-${first.id}`,
    first.kind === 'output' && withoutExtension(first.name),
    sources.length > 1 && `and-${sources.length - 1}-more`,
    view !== 'values' && view,
  ];
  return `${parts.filter(Boolean).join('-')}.${extension}`;
}

export async function exportData(format: DataFormat): Promise<void> {
  const request = shownRequest();
  await downloadExport(exportName(request, format), await call('exportChartData', { request, format }));
}

async function pictureOf(shown: ChartRequest, format: 'png' | 'svg' | 'pdf'): Promise<Blob> {
  const request = { ...shown, width: Math.max(MIN_WIDTH, shown.width), height: Math.max(MIN_HEIGHT, shown.height) };
  const bytes = await call('exportCharts', { request, format: format === 'pdf' ? format : 'svg' });
  if (format !== 'png') return new Blob([bytes.slice()]);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new TextDecoder().decode(bytes))}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return pngOf(canvas);
}

export async function exportPicture(format: 'png' | 'svg' | 'pdf'): Promise<void> {
  const request = shownRequest();
  download(exportName(request, format), await pictureOf(request, format));
}

export async function copyCharts(): Promise<void> {
  await copyPng(pictureOf(shownRequest(), 'png'));
  notify('The charts are copied.');
}
