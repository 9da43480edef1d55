/** The files that a script reads and writes. */
import { nearestName } from '../errors.ts';
import type { Command } from './command.ts';
import { replacement, textAt } from './findings.ts';
import type { FileText } from './host.ts';
import type { State } from './state.ts';

const MAX_SIBLINGS = 150;

/** Commands that write a file, for where no declaration says so. */
const WRITES = /^(dump|restart|log|print|fix|write_\w+|\w+_write|geturl|group2ndx|dynamical_matrix|third_order)$/;

function pathOf({ files, folder }: State, name: string): string | undefined {
  return folder === undefined ? undefined : files.resolve(folder, name);
}

/** Whether the script may have written this file by now. A `*` or `%` in a name stands for a step or a processor. */
function mayBeWritten({ written }: State, path: string): boolean {
  if (!written || written.has(path)) return true;
  return [...written].some((pattern) => /[*%]/.test(pattern) && path.startsWith(pattern.split(/[*%]/)[0]));
}

/** Another file in the script's folder with a line that names this one, and begins with another command. */
export function siblingNaming(state: State, name: string, except = ''): string | undefined {
  const { files, script } = state;
  const { folder } = script;
  if (folder === undefined) return undefined;
  const names = (line: string): boolean => line.includes(name) && line.trimStart().split(/\s/)[0] !== except;
  return files
    .list(folder)
    .filter((item) => !item.isFolder && /^in\b|\.(in|lmp|lammps|mod|inc|sh|py)$|^(readme|makefile)/i.test(item.name))
    .slice(0, MAX_SIBLINGS)
    .find((item) => {
      const path = files.resolve(folder, item.name);
      const text = path === script.path ? '' : (files.read(path)?.text ?? '');
      return text.includes(name) && text.split('\n').some(names);
    })?.name;
}

function reportMissing(state: State, command: Command, index: number, name: string): void {
  const site = command.within(index, { start: 0, end: command.texts[index].length });
  const cut = name.lastIndexOf('/') + 1;
  const beside = state.files.list(pathOf(state, name.slice(0, cut) || '.') ?? '').filter((item) => !item.isFolder);
  const nearest = nearestName(
    name.slice(cut),
    beside.map((item) => item.name),
  );
  const meant = nearest && name.slice(0, cut) + nearest;
  const maker = siblingNaming(state, name.slice(cut), command.name);
  // A name that comes from a variable may be meant to be set from the command line.
  const isSure = maker === undefined && state.reach === 'sure' && !command.isSubstituted(index);
  state.report({
    ...site,
    severity: isSure ? 'error' : 'warning',
    message: `There is no file ${name}.`,
    hint: maker ? `It may have to be made first; see ${maker}.` : meant && `Did you mean ${meant}?`,
    fixes: meant && textAt(site) === name ? [replacement(site.range, meant)] : [],
  });
}

/** Makes a link of a file that the command reads, or reports that it is missing. */
export function noteRead(state: State, command: Command, index: number, name = command.exact(index)): void {
  const { files } = state;
  const path = name === undefined || /[*%$]/.test(name) ? undefined : pathOf(state, name);
  if (name === undefined || path === undefined) return;
  const libraries = /_coeff$|_style$/.test(command.name) ? files.libraries : [];
  const places = [path, ...libraries.map((library) => files.resolve(library, name.replace(/.*\//, '')))];
  const found = places.find((place) => files.exists(place));
  if (found !== undefined) state.links.push({ ...command.site(command.words[index]), path: found });
  else if (state.reach !== 'never' && files.exists(path) === false && !mayBeWritten(state, path)) {
    reportMissing(state, command, index, name);
  }
}

/** The text of a file that the script reads, unless the script may have changed it by then. */
export function contentOf(state: State, name: string | undefined): FileText | undefined {
  const path = name === undefined ? undefined : pathOf(state, name);
  return path === undefined || state.written?.has(path) ? undefined : state.files.read(path);
}

function noteWrite(state: State, command: Command, index: number): void {
  const name = command.exact(index);
  if (name === undefined || (state.loops && command.isSubstituted(index))) state.written = undefined;
  else state.written?.add(pathOf(state, name) ?? name);
}

export function noteFiles(state: State, command: Command): void {
  const { roles, texts, name } = command;
  for (let index = 1; index < texts.length; index++) {
    const role = roles[index];
    if (role?.role === 'file') {
      if (role.access === 'write') noteWrite(state, command, index);
      else if (name !== 'include' && name !== 'jump') noteRead(state, command, index);
    } else if ((!role || role.role === 'text') && /^[^\s*]*[A-Za-z]\S*$/.test(texts[index]) && name !== 'variable') {
      // In a command that is not declared, only looking tells the name of a file from another word.
      const path = /[./]/.test(texts[index]) ? pathOf(state, texts[index]) : undefined;
      if (path && state.files.exists(path)) state.links.push({ ...command.site(command.words[index]), path });
      else if (!role && WRITES.test(name)) noteWrite(state, command, index);
    }
  }
}
