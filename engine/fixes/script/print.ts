import { either, integer, keywords, text, variableReference } from '../../../language/grammar/index.ts';
import { defineFix } from '../../definitions.ts';
import { openDestination, PRINT_DESTINATIONS } from '../../output/destination.ts';
import { nextStep } from '../../output/schedule.ts';

export const printFix = defineFix({
  name: 'print',
  summary: 'Writes a text during a run, with its variables replaced anew each time. Put the text in quotes.',
  args: {
    interval: either(
      integer('interval', { unit: 'steps', min: 1 }),
      variableReference('variable that gives the next step'),
    ),
    message: text('text, in quotes'),
    options: keywords({ ...PRINT_DESTINATIONS, title: text('first line of the file') }),
  },
  create({ interval, message, options }, context) {
    const { id, clock, files, log, variables } = context;
    const output = openDestination(options, files);
    output?.write(`${options.title ?? `# Fix print output for fix ${id}`}\n`);
    let next = Infinity;
    const write = (): void => {
      if (clock.step < next) return;
      const line = `${variables.substitute(message)}\n`;
      if (options.screen) log.write(line);
      output?.write(line);
      next = nextStep(interval, context);
    };
    return {
      init() {
        if (clock.running !== 'run' && clock.running !== 'rerun') return;
        const onGrid = typeof interval === 'number' && clock.step % interval === 0;
        next = onGrid ? clock.step : nextStep(interval, context);
      },
      setup: write,
      endOfStep: write,
      dispose: () => output?.close(),
    };
  },
});
