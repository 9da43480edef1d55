/** The two kinds of line in the YAML tables that LAMMPS writes. Read by line, they can be followed as they grow. */
import { parseDocument } from 'yaml';
import { numbersOf } from './lines.ts';

/** From `keywords: ['Step', 'Temp', ]`. */
export function yamlKeywords(line: string): string[] | undefined {
  const list = /^keywords:\s*(\[.*\])\s*$/.exec(line)?.[1];
  if (list === undefined) return undefined;
  const document = parseDocument(list, { schema: 'failsafe' });
  return document.errors.length > 0 ? undefined : (document.toJS() as unknown[]).map(String);
}

/** From `  - [0, 1.44, ]`. A value that is `null` is missing. */
export function yamlRow(line: string): number[] | undefined {
  const list = /^\s*-\s+\[(.*?),?\s*\]\s*$/.exec(line)?.[1];
  return list === undefined ? undefined : numbersOf(list.split(',').map((cell) => cell.trim().replace('null', 'nan')));
}
