import { choice, file, flag, optional, settings, variant } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';
import { REPORTS, STYLE_FAMILIES, stylesReport } from '../../output/reports.ts';

const RULE = `\n${'Info-'.repeat(10)}Info\n`;
const NAMES = Object.keys(REPORTS) as (keyof typeof REPORTS)[];

export const info = defineCommand({
  name: 'info',
  summary: 'Prints what has been defined so far.',
  args: {
    asked: settings({
      ...(Object.fromEntries(NAMES.map((name) => [name, flag(REPORTS[name].summary)])) as Record<
        (typeof NAMES)[number],
        ReturnType<typeof flag>
      >),
      all: flag('Everything.'),
      styles: optional(choice('family', ['all', ...Object.keys(STYLE_FAMILIES)])),
      out: variant('destination', {
        screen: flag('The screen, as by default.'),
        log: flag('The log file.'),
        append: file('file to add to', 'write'),
        overwrite: file('file to write', 'write'),
      }),
    }),
  },
  run({ asked }, context) {
    const { files, log } = context;
    const has = (name: string): boolean => asked.some(({ kind }) => kind === name || kind === 'all');
    const families = asked.flatMap((item) =>
      item.kind === 'styles' ? (item.value ?? 'all') : item.kind === 'all' ? 'all' : [],
    );
    const sections = [
      ...NAMES.filter(has).map((name) => [`${REPORTS[name].title}:`, ...REPORTS[name].lines(context)]),
      ...Object.keys(STYLE_FAMILIES)
        .filter((family) => families.includes(family) || families.includes('all'))
        .map((family) => stylesReport(family, context)),
    ];
    const text = `${RULE}${sections.map((lines) => `\n${lines.join('\n')}\n`).join('')}${RULE}\n`;
    const out = asked.findLast((item) => item.kind === 'out')?.value;
    if (!out || out.kind === 'screen') return log.toScreen(text);
    if (out.kind === 'log') return log.toFile(text);
    const output = files.open(out.value, out.kind === 'append');
    output.write(text);
    output.close();
  },
});
