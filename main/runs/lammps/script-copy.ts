/** The text that LAMMPS is given in place of the user's file. Nothing that is added to it touches the physics. */
import { ScriptError } from '../../../language/errors.ts';
import { inSource, splitWords, statements } from '../../../language/lexer.ts';
import { placeOf, type Place, type Source } from '../../../language/source.ts';
import { fitsCommandLine, type Variables } from './command-line.ts';

/** 17 digits tell every double from its neighbours. */
const FULL_PRECISION = 'thermo_modify format float %24.17g flush yes';
/** `thermo_style` forgets the format, so it is set before whatever may print a row. */
const MAY_RUN = /^(run|minimize|rerun|neb|prd|tad|temper|hyper|include|jump|if)$/;

/** A statement, as LAMMPS echoes it. */
export interface Step {
  readonly line: string;
  /** Without its comment. */
  readonly text: string;
  /** Absent for one that we have added. */
  readonly place?: Place;
}

/** Continuation lines are joined, and blank ones left out. */
export function stepsOf(source: Source): Step[] {
  return [...statements(source.text)].flatMap((statement) => {
    const { line, text } = statement;
    if (line.trim() === '') return [];
    const start = Math.max(0, text.search(/\S/));
    const place = placeOf(source, inSource(statement, { start, end: text.trimEnd().length }));
    return { line, text, place };
  });
}

const added = (text: string): Step => ({ line: text, text });

function definition(name: string, values: readonly string[]): Step {
  const words = values.map((value) => {
    const quote = ['"', "'"].find((mark) => !value.includes(mark)) ?? '"""';
    if (quote === '"""' && /"""|"$/.test(value)) throw new ScriptError(`LAMMPS has no way to quote ${value}.`);
    return quote + value + quote;
  });
  return added(`variable ${name} index ${words.join(' ')}`);
}

export function copyOfScript(script: Source, variables: Variables = {}, precise: boolean): Step[] {
  const definitions = Object.entries(variables).flatMap(([name, values]) =>
    fitsCommandLine(values) ? [] : definition(name, values),
  );
  const steps = stepsOf(script).flatMap((step) => {
    const [name = '', first, ...rest] = splitWords(step.text).words.map((word) => word.text);
    // A jump to its own file would leave the editor's text for what is saved.
    const isSelf = name === 'jump' && [script.name, script.path, 'SELF'].includes(first) && rest.length < 2;
    const inner = (jump: string, file: string): string => (file === script.name ? 'jump SELF' : jump);
    const plain = name === 'if' ? step.text.replace(/(?<=["']\s*)jump\s+([^\s"']+)/g, inner) : step.text;
    const text = isSelf ? ['jump', 'SELF', ...rest].join(' ') : plain;
    // `text` has plain quotes and dashes where the user's word processor has put typographic ones.
    const copy = { ...step, text, line: text + step.line.slice(step.text.length) };
    // The echo must go on reaching the screen. `text` keeps what the user wants to see.
    if (name === 'echo' && (first === 'none' || first === 'log')) {
      return [{ ...copy, line: `echo ${first === 'none' ? 'screen' : 'both'}` }];
    }
    return precise && MAY_RUN.test(name) && !isSelf ? [added(FULL_PRECISION), copy] : [copy];
  });
  return [...definitions, ...steps];
}

export function textOf(steps: readonly Step[]): string {
  return steps.map(({ line }) => `${line}\n`).join('');
}
