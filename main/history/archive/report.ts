/** One page about a run, which needs no other file, no network and no script. */
import { basename } from 'node:path';
import { decodeImage, encodeImage } from '../../../engine/formats/image.ts';
import { headingOf } from '../../protocol/comparison.ts';
import { factsOf } from '../../protocol/facts.ts';
import type { FinalRow } from '../../protocol/history.ts';
import type { Run } from '../../protocol/runs.ts';
import type { Exchange } from '../../protocol/transcript.ts';
import { formatCount, titleOf } from '../../protocol/wording.ts';
import type { RunFile } from './files.ts';
import { Html, markup } from './html.ts';

const MAX_PICTURES = 12;
const MAX_LISTED_FILES = 200;
/** Of a longer log, the beginning and the end are shown. */
const MAX_LOG_CHARACTERS = 100_000;

const STYLE = `
body { max-width: 980px; margin: 32px auto; padding: 0 24px; background: #fff; color: #1d2129; font: 14px/1.5 system-ui, sans-serif; }
h1 { margin-bottom: 0; font-size: 24px; overflow-wrap: anywhere; }
h2 { margin: 32px 0 8px; font-size: 16px; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 24px 3px 0; border-top: 1px solid #eeeff2; font-weight: 400; text-align: left; vertical-align: top; }
td { overflow-wrap: anywhere; }
th, figcaption, .muted { color: #5a606c; }
pre { margin: 0; padding: 12px; border-radius: 6px; background: #f7f7f8; font: 12px/1.5 ui-monospace, monospace; overflow-x: auto; }
svg, img { max-width: 100%; height: auto; }
figure { margin: 0; font-size: 12px; overflow-wrap: anywhere; }
.pictures { display: grid; grid-template-columns: repeat(auto-fill, minmax(220px, 1fr)); gap: 12px; }
.notes { white-space: pre-wrap; overflow-wrap: anywhere; }
`;

export interface Contents {
  readonly run: Run;
  readonly script: string;
  /** An `<svg>` element. */
  readonly charts?: string;
  readonly final: FinalRow;
  readonly transcript: readonly Exchange[];
  readonly files: readonly RunFile[];
  readonly log: Iterable<string>;
}

const section = (title: string, body: Html | false): Html | false => body && markup`<h2>${title}</h2>\n${body}\n`;

function table(rows: readonly (readonly (string | number)[])[]): Html | false {
  const row = ([name, ...cells]: readonly (string | number)[]): Html =>
    markup`<tr><th scope="row">${name}</th>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`;
  return rows.length > 0 && markup`<table>\n${rows.map(row)}</table>`;
}

/** The line break after the tag is dropped by browsers, which keeps one at the start of the text. */
const block = (text: string): Html | false => text !== '' && markup`<pre tabindex="0">\n${text}</pre>`;

function excerptOf(log: Iterable<string>): string {
  let [head, tail, length] = ['', '', 0];
  const half = MAX_LOG_CHARACTERS / 2;
  for (const piece of log) {
    const room = Math.max(0, half - length);
    head += piece.slice(0, room);
    tail = (tail + piece.slice(room)).slice(-half);
    length += piece.length;
  }
  if (length <= MAX_LOG_CHARACTERS) return head + tail;
  const gap = '\n[The middle is left out here. log.lammps has all of it.]\n';
  return head.slice(0, head.lastIndexOf('\n') + 1) + gap + tail.slice(tail.indexOf('\n'));
}

function figure(file: RunFile): Html {
  const name = basename(file.path);
  const bytes = Buffer.concat([...file.pieces()]);
  try {
    const type = /\.jpe?g$/i.test(name) ? 'jpeg' : 'png';
    const shown = /\.(png|jpe?g)$/i.test(name) ? bytes : Buffer.from(encodeImage(decodeImage(bytes, name), 'png'));
    return markup`<figure><img alt="${name}" src="data:image/${type};base64,${shown.toString('base64')}"><figcaption>${name}</figcaption></figure>\n`;
  } catch {
    return markup`<figure><figcaption>${name} cannot be read as an image.</figcaption></figure>\n`;
  }
}

/** Evenly spaced, from the first to the last. */
function pictures(files: readonly RunFile[]): Html | false {
  const all = files.filter(({ role, name }) => role === 'image' && name);
  const count = Math.min(all.length, MAX_PICTURES);
  const chosen = Array.from({ length: count }, (_, i) => all[Math.round((i * (all.length - 1)) / (count - 1 || 1))]);
  const remark =
    count < all.length && markup`<p class="muted">${count} of ${formatCount(all.length)}. The zip has them all.</p>`;
  return count > 0 && markup`${remark}<div class="pictures">\n${chosen.map(figure)}</div>`;
}

function listing(files: readonly RunFile[], detail: (file: RunFile) => string | undefined): Html | false {
  const more = files.length - MAX_LISTED_FILES;
  const rows = files.slice(0, MAX_LISTED_FILES).map((file) => [file.name ?? basename(file.path), detail(file) ?? '']);
  return table(more > 0 ? [...rows, [`${formatCount(more)} more`, 'See run.json']] : rows);
}

function exchangeText({ command, reply }: Exchange): string {
  const when = command?.step === undefined ? '' : `    (step ${command.step})`;
  return `${command ? `> ${command.text}${when}\n` : ''}${reply?.output ?? ''}${reply?.error ? `ERROR: ${reply.error.message}\n` : ''}`;
}

export function reportOf({ run, script, charts, final, transcript, files, log }: Contents): string {
  const inputs = files.filter(({ role }) => role === 'input');
  const leftOut = files.filter(({ whyLeftOut }) => whyLeftOut);
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${titleOf(run)}, run ${run.id}</title>
<style>${new Html(STYLE)}</style>
</head>
<body>
<main>
<h1>${titleOf(run)}</h1>
<p class="muted">Run ${run.id} of ${run.name}</p>
${run.notes && markup`<p class="notes">${run.notes}</p>`}
${table(factsOf(run))}
${[
  section('Charts', charts !== undefined && new Html(charts)),
  section('Final values', table(final.columns.map((column, k) => [headingOf(column), final.values[k]]))),
  section('Images', pictures(files)),
  section('Script', block(script)),
  section('Console', block(transcript.map(exchangeText).join(''))),
  section(
    'Input files and their SHA-256',
    listing(inputs, ({ sha256 }) => sha256),
  ),
  section(
    'Left out of the zip',
    listing(leftOut, ({ whyLeftOut }) => whyLeftOut),
  ),
  section('Log', block(excerptOf(log))),
]}</main>
</body>
</html>
`.text;
}
