/** The YAML tables that LAMMPS writes. Read by line, they can be of any length and be followed as they grow. */
import { isScalar, isSeq, parseDocument } from 'yaml';
import { columnsNamed, LineReader, numbersOf, type FileListener } from './lines.ts';

/** From `keywords: ['Step', 'Temp', ]`. */
export function yamlKeywords(line: string, key = 'keywords'): string[] | undefined {
  const list = line.startsWith(`${key}:`) ? /\[.*\](?=\s*(#.*)?$)/.exec(line)?.[0] : undefined;
  if (list === undefined) return undefined;
  const { errors, contents } = parseDocument(list, { schema: 'failsafe' });
  return errors.length === 0 && isSeq(contents) && contents.items.every(isScalar)
    ? contents.items.map(String)
    : undefined;
}

/** From `  - [0, 1.44, ]`. A value that is `null` is missing. */
export function yamlRow(line: string): number[] | undefined {
  const list = /^\s*-\s+\[(.*?),?\s*\]\s*(#.*)?$/.exec(line)?.[1];
  return list === undefined ? undefined : numbersOf(list.split(',').map((cell) => cell.trim().replace('null', 'nan')));
}

/** Of `fix ave/time` in either mode, of thermo output, and of our own export. */
export class YamlReader extends LineReader {
  private names: readonly string[] = [];
  private units?: readonly string[];
  private isAnnounced = false;

  constructor(private readonly listener: FileListener) {
    super();
  }

  protected read(line: string): void {
    const values = yamlRow(line);
    if (values?.length === this.names.length) {
      if (!this.isAnnounced) this.listener.header(columnsNamed(this.names, this.units));
      this.isAnnounced = true;
      return this.listener.row(values);
    }
    const names = yamlKeywords(line);
    const step = /^\s+(\d+):\s*$/.exec(line)?.[1];
    if (names) [this.names, this.units, this.isAnnounced] = [names, undefined, false];
    this.units = yamlKeywords(line, 'units') ?? this.units;
    if (step !== undefined) {
      this.listener.block(Number(step), columnsNamed(this.names, this.units));
      this.isAnnounced = true;
    } else if (/^\s*-\s/.test(line)) {
      this.listener.remark(this.lineNumber, `is not a list of ${this.names.length} numbers`);
    }
  }
}
