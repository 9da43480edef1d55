import { text } from '../../../language/grammar/index.ts';
import { formatter } from '../../../language/printf.ts';
import { defineVariable } from '../../definitions.ts';
import { compileFormula } from '../formula/compile.ts';

const asText = formatter('%.15g');

export const equal = defineVariable({
  name: 'equal',
  summary: 'A formula that gives one number, worked out anew each time it is used.',
  args: { formula: text('formula', 'formula') },
  create({ formula }, { session, script: { origin } }) {
    let compiled: (() => number) | undefined;
    const number = (): number => origin.guard((compiled ??= origin.guard(() => compileFormula(formula, session))));
    return { style: 'equal', definition: formula, replaceable: true, number, text: () => asText(number()) };
  },
});
