/** The files that the ave fixes write. */
import fs from 'node:fs';
import { ScriptError } from '../../../language/errors.ts';
import { file, flag, type KeywordValues, text } from '../../../language/grammar/index.ts';
import { formatter, type Formatter } from '../../../language/printf.ts';
import type { Files } from '../../files.ts';
import type { OutputFile } from '../../output-file.ts';

export const REPORT_KEYWORDS = {
  file: file('file to write the results to', 'write'),
  append: file('file to add the results to', 'write'),
  overwrite: flag('Keeps only the latest result in the file. It needs ave running.'),
  title1: text('first line of the file'),
  title2: text('second line of the file'),
  title3: text('third line of the file'),
};

export const valueFormat = text('C format of each value', 'format').default('%g');

/** A value with the blank that parts it from the one before, unless the format starts with a separator of its own. */
export function spaced(format: string): Formatter {
  const plain = formatter(format, 'float');
  return format.startsWith('%') ? (value) => ` ${plain(value)}` : plain;
}

export type ReportOptions = KeywordValues<typeof REPORT_KEYWORDS> & { readonly ave: { readonly kind: string } };

export class Report {
  readonly isYaml: boolean;
  private readonly output?: OutputFile;
  private isEmpty = true;
  /** What `overwrite` leaves in place. */
  private readonly heading: string;
  private readonly earlier: Uint8Array = new Uint8Array();

  /** `titles` are the default lines of the heading. With `mayBeYaml`, the file's name can choose that layout. */
  constructor(
    private readonly options: ReportOptions,
    titles: readonly string[],
    files: Files,
    mayBeYaml = false,
  ) {
    const { append, overwrite, ave, title1, title2, title3 } = options;
    if (overwrite && ave.kind !== 'running')
      throw new ScriptError('overwrite needs ave running.', { word: 'overwrite' });
    const name = append ?? options.file;
    this.isYaml = mayBeYaml && /\.ya?ml$/i.test(name ?? '');
    const lines = titles.map((title, k) => `${[title1, title2, title3][k] ?? title}\n`);
    this.heading = lines.join('') + (this.isYaml ? '---\n' : '');
    if (name === undefined) return;
    this.output = files.open(name, append !== undefined);
    if (overwrite && append) this.earlier = fs.readFileSync(this.output.path);
    this.output.write(this.heading);
  }

  /** `compose` is called only if there is a file. `isFirst` says that no other result precedes this one in it. */
  write(compose: (isFirst: boolean) => string): void {
    const { output } = this;
    if (!output) return;
    if (this.options.overwrite) {
      output.startOver(this.earlier);
      output.write(this.heading);
    }
    output.write(compose(this.isEmpty || this.options.overwrite === true));
    this.isEmpty = false;
    if (this.options.overwrite) output.flush();
  }

  readonly close = (): void => {
    if (this.isYaml) this.output?.write('...\n');
    this.output?.close();
  };
}

/** A line for each row of a table: its number from 1, then its values. */
export function numberedRows(
  values: ArrayLike<number>,
  columns: number,
  format: (value: number, column: number, row: number) => string,
  indent = '',
): string {
  let lines = '';
  for (let row = 0; row * columns < values.length; row++) {
    lines += `${indent}${row + 1}`;
    for (let column = 0; column < columns; column++) lines += format(values[row * columns + column], column, row);
    lines += '\n';
  }
  return lines;
}
