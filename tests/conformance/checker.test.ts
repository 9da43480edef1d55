// The checker and the formatter on every script of Debian's lammps-examples, read in place.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { builtinDefinitions } from '../../engine/builtins.ts';
import { isOtherFormat } from '../../language/service/recognition.ts';
import { applyEdits, format, LanguageService, textAt } from '../../language/service/service.ts';
import { placeOf } from '../../language/source.ts';
import { diskView } from '../../main/lsp/disk.ts';
import { scriptAt, tokenStream } from '../support/language.ts';
import { installedFolder } from './lammps.ts';

const ROOT = path.dirname(installedFolder('lammps-examples', 'melt'));
const installed = fs
  .readdirSync(ROOT, { recursive: true })
  .sort()
  .map((name) => path.join(ROOT, name));

/** Inputs of other programs, which have the names of scripts. */
const FOREIGN =
  /(phonon\/.*\/(in\.disp\d?|in\.dos|map\.in)|lammps_mc\/in\.mc|in\.spparks|mscg\/.*\.in|tersoff\.mod|latte\.in|si_111\.in)$/;

/** The scripts that LAMMPS itself stops at, and the first error that each must get. docs/editor.md has the reasons. */
const BROKEN = [
  [/fep\/(CC-CO|CH4-CF4|CH4hyd|SPCEhyd)\/(fep|bar|fdti)\d+\/in[.-]/, /no file data(\.[01])?\.lmp/],
  [/latboltz\/confined_colloid\/in\.confined_colloids$/, /no file confinedcolloids\.dat/],
  [/imd\/in\..*-gpu$/, /no fix style gpu/],
  [/dpd-smooth\/.*\/in\.lammps$/, /no keyword meso\/rho/],
  [/manifold\/diffusion\/msd\..*\.in$/, /gjf has no value yes/],
  [/Ti\/energy_conservation\.meam\.sw\.in$/, /must be a whole number/],
  [/2-1D-diatomic\/in\.Ana$/, /no command communicate/],
  [/sph\/shock_tube\/shock2d\.lmp$/, /no compute style shp\/rho\/atom/],
  [/validation_nvt\/in\.spin\.nvt_spin$/, /damping time must be greater than 0/],
];

const scripts = installed
  .filter((file) => /\/in\.[^/]*$|\.(lmp|in|mod|lammps)$/.test(file) && !FOREIGN.test(file) && !file.endsWith('.gz'))
  .filter((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile())
  .map((file) => scriptAt(file))
  .filter(({ text }) => !isOtherFormat(text));

const service = new LanguageService(builtinDefinitions(), diskView());
const faultOf = (script) => BROKEN.find(([name]) => name.test(script.path))?.[1];
const errorsIn = (script) => service.analyze(script).findings.filter(({ severity }) => severity === 'error');
const where = ({ source, range }) => `${path.relative(ROOT, source.path)}:${placeOf(source, range).line}`;

test('no valid script has an error', () => {
  const valid = scripts.filter((script) => !faultOf(script));
  console.log(`${valid.length} valid scripts, ${scripts.length - valid.length} broken`);
  expect(valid.length).toBeGreaterThan(600);
  expect(valid.flatMap(errorsIn).map((error) => `${where(error)}: ${error.message}`)).toEqual([]);
});

test('each broken script has the error that stops it', () => {
  for (const script of scripts.filter(faultOf)) {
    expect(errorsIn(script).at(0)?.message ?? 'none', script.path).toMatch(faultOf(script));
  }
});

test('formatting keeps every token, and a second pass changes nothing', () => {
  for (const script of scripts) {
    const once = format(script.text);
    expect(tokenStream(once), script.path).toEqual(tokenStream(script.text));
    expect(format(once), script.path).toBe(once);
  }
});

function randomFrom(seed) {
  return (count) => (seed = (seed * 48271) % 2147483647) % count;
}

/** Doubles, drops or swaps a letter. */
function misspelt(word, random) {
  const at = random(word.length - 1);
  const middle = [word[at] + word[at] + word[at + 1], word[at], word[at + 1] + word[at]][random(3)];
  return word.slice(0, at) + middle + word.slice(at + 2);
}

/** For each kind of mistake: the stretches of a command where it can be made, and what is put there. */
const MISTAKES = {
  'a misspelt command, style or keyword': (command, _, random) =>
    command.words
      .filter(({ text }, i) => text.length > 2 && (i === 0 || ['style', 'choice'].includes(command.roles[i]?.role)))
      .map((word) => ({ ...command.site(word), text: misspelt(word.text, random) }))
      .filter((edit) => edit.text !== textAt(edit) && !textAt(edit).includes('$')),
  // One of a list or one that has a default can go without harm, so those are not mistakes.
  'a dropped argument': (command) =>
    command.words
      .filter((_, i) => {
        const slot = command.match.slots[i];
        const isFixed = (part) => ['word', 'either', 'variant', 'keywords', 'rest'].includes(part.shape.kind);
        return slot && slot.owner.parts.every(isFixed) && slot.owner.parts[slot.part].shape.kind !== 'keywords';
      })
      .map((word) => ({ ...command.site(word), text: '' })),
  'an undefined ID': (command, { mentions }) =>
    mentions
      .filter(({ time, defines, name, bare }) => time === command.moment.time && !defines && !bare && name !== '')
      .filter((mention) => textAt(mention) === mention.name)
      .map((mention) => ({ ...mention, text: 'nosuch' })),
};

test.each(Object.keys(MISTAKES))('%s is flagged on its line at least 95 times in 100', (kind) => {
  const random = randomFrom(20261221);
  const missed = [];
  let planted = 0;
  for (const script of scripts.filter((own) => !faultOf(own))) {
    const analysis = service.analyze(script);
    const isDeclared = (command) => command.problems.length === 0 && command.roles.length === command.words.length;
    const sites = analysis.commands
      .filter((command) => command.extent.source === script && command.declaration && isDeclared(command))
      .flatMap((command) => MISTAKES[kind](command, analysis, random).map((edit) => ({ edit, command })));
    const before = new Set(analysis.findings.map(({ message }) => message));
    for (let round = 0; round < 4 && sites.length > 0; round++, planted++) {
      const [{ edit, command }] = sites.splice(random(sites.length), 1);
      const spoilt = scriptAt(script.path, applyEdits(script.text, [edit]));
      const { start, end } = command.statement.pieces.length > 1 ? command.extent.range : edit.range;
      const [first, last] = [start, end - 1].map((at) => placeOf(script, { start: at, end: at }).line);
      const isFlag = ({ source, range, severity, message }) => {
        const { line } = placeOf(source, range);
        return source === spoilt && severity !== 'hint' && !before.has(message) && line >= first && line <= last;
      };
      if (!service.analyze(spoilt).findings.some(isFlag)) {
        missed.push(`${where(edit)}: ${textAt(edit)} -> ${edit.text} in ${command.texts.join(' ').slice(0, 100)}`);
      }
    }
  }
  console.log(`${kind}: ${planted - missed.length} of ${planted} flagged`);
  expect(planted).toBeGreaterThan(2000);
  expect(1 - missed.length / planted, missed.join('\n')).toBeGreaterThanOrEqual(0.95);
});
