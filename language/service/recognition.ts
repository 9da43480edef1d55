import { lammpsNames } from '../lammps-names.ts';

const SCRIPT_NAME = /(^|[\\/])(in|input)([._-][^\\/]*)?$|\.(in|lmp|lammps|lmps|mod|inc)$/i;
/** The beginnings of data, dump and log files, some of which have the names of scripts. */
const OTHER_FORMAT = /^\s*\d+\s+(atoms|atom types)\s*(#.*)?$|^ITEM: |^LAMMPS \(/m;

const COMMANDS = new Set(lammpsNames('command'));

export function isOtherFormat(text: string): boolean {
  return OTHER_FORMAT.test(text.slice(0, 8192));
}

/** By its name, or because most of its first lines are commands. LAMMPS puts no rule on what a script is called. */
export function looksLikeScript(name: string, text: string): boolean {
  const head = text.slice(0, 8192);
  if (isOtherFormat(head)) return false;
  const openings = [...head.replace(/&\s*[\r\n]/g, ' ').matchAll(/^[ \t]*([^\s#]+)/gm)].map(([, word]) => word);
  return SCRIPT_NAME.test(name) || 2 * openings.filter((word) => COMMANDS.has(word)).length >= openings.length;
}
