/** Habits from other languages and from the shell, told from the words of a command that has been refused. */
import { lammpsNames } from './lammps-names.ts';

/** For the commands of which one argument often has spaces in it. */
const QUOTED = new Map([
  ['print', 'Put a text with spaces in quotes: print "like this"'],
  ['if', 'Put the condition and each command in quotes: if "$x > 1" then "print big"'],
  ['variable', 'Put a formula or a text with spaces in quotes: variable a equal "1 + 2"'],
]);
const WITH_GROUP = ['fix', 'compute', 'dump'] as const;

function misplacedMark(word: string): string | undefined {
  if (/^(\/\/|\/\*|[%!;]$)/.test(word)) return 'A comment starts with #.';
  if (word === '\\') return 'To continue a command on the next line, end this one with &.';
  return word === '&' ? 'A & continues a line only as its last character, so no comment may follow it.' : undefined;
}

function unknownCommand([name, next]: readonly string[]): string | undefined {
  if (lammpsNames('command').includes(`${name}_${next}`)) return `The command is one word: ${name}_${next}`;
  if (next === '=') return `To define a variable: variable ${name} equal VALUE`;
  return /^(lmp\w*|lampion|mpirun|mpiexec)$/.test(name) ? 'This is typed in a terminal, not in a script.' : undefined;
}

/** What to tell in place of the usual hint, if word `at` is to blame. `problem` is the error's message. */
export function slipHint(words: readonly string[], at: number, problem: string): string | undefined {
  const [name, word] = [words[0], words[at]];
  const mark = misplacedMark(word);
  if (mark) return mark;
  if (problem.startsWith('There is no command')) return unknownCommand(words);
  if (name === 'variable' && problem.startsWith('There is no variable style') && !/^[a-z]/i.test(word))
    return `The style comes before the value, with no = sign: variable ${words[1]} equal VALUE`;
  if (word === '=') return 'Arguments follow each other with no = sign.';
  if (name === 'thermo_style' && at === 1 && lammpsNames('thermoKeyword').includes(word))
    return 'To list columns, begin with custom: thermo_style custom step temp';
  const kind = WITH_GROUP.find((known) => known === name);
  if (kind && at === 2 && lammpsNames(kind).includes(word))
    return `An ID and a group come before the style: ${kind} ID all ${word} ...`;
  if (!/has no keyword|has an argument too many/.test(problem)) return undefined;
  return at === 2 && /^(read_|write_|include$)/.test(name) && /\.\w+$/.test(word)
    ? 'Put a file name with spaces in quotes.'
    : QUOTED.get(name);
}
