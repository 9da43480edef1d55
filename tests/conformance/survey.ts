// `npm run compatibility`: tries every one of Debian's examples in both programs, and writes docs/compatibility.md.
import fs from 'node:fs';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { format, resolveConfig } from 'prettier';
import { afterAll, test } from 'vitest';
import { builtinDefinitions } from '../../engine/builtins.ts';
import { Catalog } from '../../engine/catalog.ts';
import { lacks } from '../../engine/script/foresight.ts';
import { ScriptError, UnsupportedError } from '../../language/errors.ts';
import { simulate } from '../support/simulate.ts';
import { copyFor, example, root } from './examples.ts';
import { expectSameRows, lammps } from './lammps.ts';

const PAGE = 'docs/compatibility.md';
const SECONDS = 30;

const STORAGE_ORDER = '`fix langevin` in a tilted box; it matches the release of 22 Jul 2025';
const AXIS_ORDER = 'The order of the turns about the axes of a body; it matches the release of 22 Jul 2025';
const REASONS = {
  'ELASTIC/in.elastic':
    '`displace_atoms random` hashes the last bits of relaxed positions; the two releases differ too',
  'ELASTIC_T/in.elastic': STORAGE_ORDER,
  'VISCOSITY/in.nemd.2d': STORAGE_ORDER,
  'rigid/in.rigid.nve': AXIS_ORDER,
  'rigid/in.rigid.nve.early': AXIS_ORDER,
  'granregion/in.granregion.box': 'A wall turns about an axis of length √3; with a unit axis it matches',
  'min/in.min.box': 'Seven minimisations in a row amplify rounding, steadily from 1e-13',
};

const catalog = new Catalog(builtinDefinitions());
const names = fs
  .readdirSync(root, { recursive: true })
  .filter((name) => /^in\./.test(path.basename(name)) && fs.statSync(path.join(root, name)).isFile());
const found = { match: [], differ: [], external: [], untried: [] };

function survey(name) {
  const { script, limits } = example(name);
  const missing = lacks({ source: { name, text: script }, offset: 0 }, catalog).map(({ feature }) => feature);
  if (missing.length > 0) return ['external', ...new Set(missing)];
  if (/^\s*shell\s/m.test(script)) return ['untried'];
  let theirs;
  try {
    theirs = lammps(script, { directory: copyFor(name), timeout: 1000 * SECONDS }).rows;
  } catch {
    return ['untried'];
  }
  if (theirs.length === 0) return ['untried'];
  try {
    expectSameRows(simulate(script, { directory: copyFor(name) }).rows, theirs, limits);
    return ['match'];
  } catch (error) {
    if (error instanceof UnsupportedError) return ['external', error.feature.replace(/^the /, '')];
    if (!(error instanceof ScriptError) && error.name !== 'AssertionError') throw error;
    return [
      'differ',
      error.message.replace(/: expected .*/s, '').replace(/\d+\.\d{9,}/g, (digits) => Number(digits).toPrecision(8)),
    ];
  }
}

// A script counts as failed here only if the engine crashes on it.
test.each(names.sort())('%s', async (name) => {
  const [verdict, ...details] = survey(name);
  found[verdict].push({ name, details });
  await setImmediate();
});

/** A row a folder. */
function byFolder(entries, cell) {
  const folders = new Map();
  for (const entry of entries)
    folders.set(entry.name.split('/')[0], [...(folders.get(entry.name.split('/')[0]) ?? []), entry]);
  return [...folders].map(([folder, own]) => `| ${folder} | ${cell(own, folder)} |`).join('\n');
}

/** The sections of the other pages that have this heading, each under a link to its page. */
function deliberateDifferences() {
  const pages = fs.readdirSync(path.dirname(PAGE)).filter((name) => name.endsWith('.md'));
  return pages
    .flatMap((name) => {
      const page = fs.readFileSync(path.join(path.dirname(PAGE), name), 'utf8');
      const section = page.split(/^## /m).find((part) => part.startsWith('Differences from LAMMPS\n'));
      return section ? `### [${page.match(/^# (.*)/)[1]}](${name})${section.replace(/.*/, '')}` : [];
    })
    .join('\n');
}

afterAll(async () => {
  const { match, differ, external, untried } = found;
  const scripts = (entries, folder) => entries.map(({ name }) => `\`${name.slice(folder.length + 1)}\``).join(', ');
  const needs = (entries) => {
    const features = [...new Set(entries.flatMap(({ details }) => details))];
    return `${entries.length} | ${features.slice(0, 3).join(', ')}${features.length > 3 ? ` and ${features.length - 3} more` : ''}`;
  };
  const text = `# Compatibility

\`npm run compatibility\` writes this page. It runs the ${names.length} inputs of Debian's \`lammps-examples\` in Debian's \`lmp\` (29 Sep 2021)
and in Lampion, with runs cut to 100 steps and minimisations to 20 iterations. A script matches if every thermo value
agrees to 1e-6 of the largest in its column, or to 1e-4 with a minimisation or k-space.

| Result | Scripts |
| --- | --: |
| Match | ${match.length} |
| Differ, or stop with an error | ${differ.length} |
| Need LAMMPS itself | ${external.length} |
| Not tried: they use \`shell\`, or \`lmp\` alone fails, prints no thermo output or takes over ${SECONDS} s | ${untried.length} |

[What differs on purpose](#deliberate-differences) is at the end.

## Match

| Folder | Scripts |
| --- | --- |
${byFolder(match, scripts)}

## Differ

| Script | First difference | Why |
| --- | --- | --- |
${differ.map(({ name, details }) => `| \`${name}\` | ${details[0].replaceAll('|', '\\|')} | ${REASONS[name] ?? 'Not known'} |`).join('\n')}

## Need LAMMPS itself

| Folder | Scripts | For |
| --- | --: | --- |
${byFolder(external, needs)}

## Deliberate differences

These are gathered from the pages of their subjects. A year says which release of LAMMPS is meant.

${deliberateDifferences()}
`;
  fs.writeFileSync(PAGE, await format(text, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
});
