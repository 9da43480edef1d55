/** What the console and Set Variables ask of the language service. This loads it, so import it lazily. */
import { builtinDefinitions } from '../../engine/builtins.ts';
import type { Completions } from '../../language/service/completion.ts';
import { LanguageService, type FileView, type Script } from '../../language/service/service.ts';
import type { Place } from '../../language/source.ts';
import type { History } from '../history/history.ts';
import type { ScriptVariable } from '../protocol/control.ts';
import type { Run } from '../protocol/runs.ts';

/** In the order in which the script first mentions them, each with its first definition. */
export function variablesOf(script: Script, files: FileView): ScriptVariable[] {
  const { mentions, symbols } = new LanguageService(builtinDefinitions(), files).analyze(script);
  const names = new Set(mentions.filter(({ kind }) => kind === 'variable').map(({ name }) => name));
  return [...names].map((name) => {
    const first = symbols.history('variable', name).at(0);
    return { name, style: first?.style, values: first?.values };
  });
}

/** The script as far as it has come, with the console's commands that succeeded where they were given. */
function executedText(history: History, run: Run): string {
  const lines = history.script(run.id).split(/\r\n?|\n/);
  const lineOf = (place?: Place): number =>
    place && place.path === run.path && place.file === run.name ? place.line - 1 : lines.length;
  const before = lines.slice(0, lineOf(run.activity?.place ?? run.error?.place)).map((line) => [line]);
  const replies = history.entriesOf(run.id, 'reply');
  const after: string[] = [];
  for (const [number, { text, place }] of history.entriesOf(run.id, 'command')) {
    if (replies.find(([later]) => later > number)?.[1].error) continue;
    const line = before.at(lineOf(place));
    if (line) line.splice(-1, 0, text);
    else after.push(text);
  }
  return [...before.flat(), ...after].join('\n');
}

/** The range is in `typed`. */
export function completeCommand(history: History, run: Run, typed: string, files: FileView): Completions | undefined {
  const head = `${executedText(history, run)}\n\n`;
  const script = { name: run.name, path: run.path, text: head + typed, folder: run.directory };
  const service = new LanguageService(builtinDefinitions(), files);
  const found = service.complete(script, script.text.length, [service.analyze(script, { variables: run.variables })]);
  if (!found) return undefined;
  const items = found.items
    .filter(({ external }) => !external)
    .map(({ label, kind, detail }) => ({ label, kind, detail }));
  return { items, range: { start: found.range.start - head.length, end: typed.length } };
}
