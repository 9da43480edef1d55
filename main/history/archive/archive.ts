/** A whole run as one zip. */
import { tableSvg } from '../../charts/report.ts';
import { thermoTableOf } from '../../charts/run-tables.ts';
import type { Run } from '../../protocol/runs.ts';
import { fileStemOf } from '../../protocol/wording.ts';
import { tableText } from '../../tables/writers.ts';
import type { History } from '../history.ts';
import { finalRowOf, logOf, transcriptOf } from '../summaries.ts';
import { filesOf, Names } from './files.ts';
import { reportOf } from './report.ts';
import { zipPieces, type Member } from './zip.ts';

function* membersOf(history: History, run: Run): Generator<Member> {
  const { id } = run;
  const names = new Names();
  const scriptName = names.take('inputs', run.name);
  const [script, files, transcript] = [history.script(id), filesOf(history, run, names), transcriptOf(history, id)];
  const table = thermoTableOf(history, id);
  const final = finalRowOf(history, id);
  const report = reportOf({ run, script, charts: tableSvg(table), final, transcript, files, log: logOf(history, id) });
  const commands = transcript.flatMap(({ command, reply }) =>
    command
      ? [{ text: command.text, step: command.step, line: command.place?.line, error: reply?.error?.message }]
      : [],
  );

  yield { name: 'report.html', pieces: [report] };
  yield { name: 'run.json', pieces: [`${JSON.stringify({ ...run, commands, files }, undefined, 2)}\n`] };
  yield { name: 'log.lammps', pieces: logOf(history, id) };
  if (run.rowCount > 0) yield { name: 'thermo.csv', pieces: tableText(table, 'csv') };
  yield { name: scriptName, pieces: [script] };
  for (const file of files) if (file.name) yield { name: file.name, pieces: file.pieces() };
}

export function archiveOf(history: History, id: number): Generator<Uint8Array, void> {
  const run = history.run(id);
  if (run.status === 'running') throw new Error(`Run ${id} is still going. Export it once it has ended.`);
  const folder = fileStemOf(run).replace(/[^\p{L}\p{N}_+-]/gu, '_');
  function* inFolder(): Generator<Member> {
    for (const { name, pieces } of membersOf(history, run)) yield { name: `${folder}/${name}`, pieces };
  }
  return zipPieces(inFolder());
}
