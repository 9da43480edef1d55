/** Everything in which two runs were given something different. */
import { structuredPatch } from 'diff';
import { decodeText } from '../../engine/formats/text.ts';
import type { Differences } from '../protocol/history.ts';
import type { Run } from '../protocol/runs.ts';
import { describeManner } from '../protocol/wording.ts';
import type { History } from './history.ts';
import { nameWithin } from './summaries.ts';

/** Of a larger input file, or one with more changed lines, it is only said that it differs. */
const MAX_BYTES = 2 ** 18;
const MAX_CHANGED_LINES = 2000;

/** As `diff -u` prints them, without the heading. */
function changedLines(before: string, after: string): string[] | undefined {
  const options = { context: 3, stripTrailingCr: true, maxEditLength: MAX_CHANGED_LINES };
  return structuredPatch('', '', before, after, '', '', options)?.hunks.flatMap((hunk) => [
    `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`,
    ...hunk.lines,
  ]);
}

function settingsOf({ backend, manner, program, version, variables }: Run): Map<string, string> {
  return new Map([
    ['The back end', backend],
    ['Options', describeManner(manner) ?? 'none'],
    ["Lampion's version", version],
    ...(program === undefined ? [] : [['Program', program] as const]),
    ...Object.entries(variables).map(([name, values]) => [`Variable ${name}`, values.join(' ')] as const),
  ]);
}

function inputsByName(history: History, run: Run): Map<string, { sha256: string; text(): string | undefined }> {
  return new Map(
    history.entriesOf(run.id, 'input').map(([number, { path, size, sha256 }]) => {
      const text = (): string | undefined => {
        const bytes = size <= MAX_BYTES ? history.copies.read(run.id, number) : undefined;
        return [bytes && decodeText(bytes).text].find((decoded) => !decoded?.includes('\0'));
      };
      return [nameWithin(run, path), { sha256, text }];
    }),
  );
}

export function differencesOf(history: History, from: number, to: number): Differences {
  const runs = [history.run(from), history.run(to)];
  const remarks: string[] = [];
  const files: Differences['files'][number][] = [];
  const compare = (name: string, before?: string, after?: string): void => {
    const lines = before === undefined || after === undefined ? undefined : changedLines(before, after);
    if (lines?.length) files.push({ name, lines });
    else remarks.push(`${name} differs.`);
  };

  const [old, fresh] = runs.map(settingsOf);
  for (const name of new Set([...old.keys(), ...fresh.keys()])) {
    const [was, is] = [old, fresh].map((settings) => settings.get(name) ?? 'not set');
    if (was !== is) remarks.push(`${name}: ${was} → ${is}`);
  }

  const scripts = runs.map(({ id }) => history.script(id));
  if (scripts[0] === scripts[1]) remarks.push('The scripts are the same.');
  else compare(runs[1].name, scripts[0], scripts[1]);

  const typed = runs.map(({ id }) =>
    history
      .entriesOf(id, 'command')
      .map(([, { text }]) => `${text}\n`)
      .join(''),
  );
  if (typed[0] !== typed[1]) compare('Console', typed[0], typed[1]);

  const inputs = runs.map((run) => inputsByName(history, run));
  for (const name of new Set(inputs.flatMap((read) => [...read.keys()]))) {
    const [before, after] = inputs.map((read) => read.get(name));
    if (!before || !after) remarks.push(`Only run ${before ? from : to} read ${name}.`);
    else if (before.sha256 !== after.sha256) compare(name, before.text(), after.text());
  }
  return { remarks, files };
}
