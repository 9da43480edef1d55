/** Variables that hold a formula. As in LAMMPS, a fault in it shows only when it is used. */
import { ScriptError } from '../../../language/errors.ts';
import { isNumber, text } from '../../../language/grammar/index.ts';
import { shortest } from '../../../language/printf.ts';
import { type Context, defineVariable } from '../../definitions.ts';
import { compileFormula } from '../formula/compile.ts';
import { type Evaluation, single, tabulate, type Term } from '../formula/values.ts';
import { numberText } from './variables.ts';

const args = { formula: text('formula, in quotes if it has spaces', 'formula') };

/** Compiles on first use, and blames the definition for any error. */
function deferred(formula: string, { session, script: { origin } }: Context): Term {
  let compiled: Term | undefined;
  return (evaluation) => {
    const value = origin.guard(() => (compiled ??= compileFormula(formula, session))(evaluation));
    return typeof value === 'number' ? value : (rows, out) => origin.guard(() => value(rows, out));
  };
}

export const equal = defineVariable({
  name: 'equal',
  summary: 'A formula that gives one number, worked out anew each time it is used.',
  args,
  create({ formula }, context) {
    const term = deferred(formula, context);
    const number = (): number => single(term);
    return { style: 'equal', definition: formula, replaceable: true, number, text: () => numberText(number()) };
  },
});

export const atom = defineVariable({
  name: 'atom',
  summary: 'A formula that gives a number for each atom, from its position, velocity, type and so on.',
  args,
  create({ formula }, context) {
    const { session } = context;
    const term = deferred(formula, context);
    return {
      style: 'atom',
      definition: formula,
      replaceable: true,
      term,
      perAtom(group) {
        const evaluation: Evaluation = { over: 'atoms', draws: 0 };
        return tabulate(term(evaluation), evaluation, group.indices(), session.world.atoms.count);
      },
    };
  },
});

function literal(formula: string): () => Float64Array {
  const list = /^\s*\[(.*)\]\s*$/s.exec(formula)?.[1];
  if (list === undefined) throw new ScriptError('A list of numbers must end with ].', { word: formula });
  const values = Float64Array.from(list.split(','), (element) => {
    const word = element.trim();
    if (isNumber(word)) return Number(word);
    throw new ScriptError(`An element of a list must be a number, but it is ${word || 'missing'}.`, {
      word: word || formula,
      hint: word && `To have it calculated, write $(${word}).`,
    });
  });
  return () => values;
}

/** Kept while nothing changes, as thermo output asks once for each element. Random values last the step, as in LAMMPS. */
function calculated(formula: string, context: Context & { name: string }): () => Float64Array {
  const { session, variables, name, script } = context;
  const { origin } = script;
  const term = deferred(formula, context);
  let known: { values: Float64Array; holds: () => boolean } | undefined;
  return () => {
    if (known?.holds()) return known.values;
    const { clock } = session.world;
    const { step, revision } = clock;
    const evaluation: Evaluation = { over: 'elements', draws: 0 };
    const value = term(evaluation);
    const { length, draws } = evaluation;
    if (length === undefined) {
      const hint = 'Use an equal-style variable for a single number, or a list such as [1,2,3].';
      throw origin.claim(
        new ScriptError(`The formula of variable ${name} has no vector in it.`, { word: formula, hint }),
      );
    }
    const rows = new Int32Array(length).map((_, k) => k);
    const values = tabulate(value, evaluation, rows, length);
    const holds = (): boolean =>
      session.world.clock === clock && (draws > 0 ? clock.step === step : clock.revision === revision);
    if (!variables.peeking) known = { values, holds };
    return values;
  };
}

export const vector = defineVariable({
  name: 'vector',
  summary: 'A list of numbers such as [1,2,3], or a formula over the vectors of computes, fixes and other variables.',
  args,
  create({ formula }, context) {
    const values = /^\s*\[/.test(formula) ? literal(formula) : calculated(formula, context);
    const asText = (): string => `[${Array.from(values(), shortest).join(',')}]`;
    return { style: 'vector', definition: formula, replaceable: true, vector: values, text: asText };
  },
});
