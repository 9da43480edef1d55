/** Tables in YAML and JSON of any form: `keywords` with `data`, a list of records or of lists, or a list a column. */
import { parseAllDocuments } from 'yaml';
import { columnsNamed, numberOf, type FileListener } from './lines.ts';

type Fields = Readonly<Record<string, unknown>>;

const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);
const isRecord = (value: unknown): value is Fields => value instanceof Object && !isList(value);
const textsOf = (value: unknown): string[] => (isList(value) ? value.map(String) : []);

function valueOf(cell: unknown): number | undefined {
  if (cell === null || cell === undefined) return NaN;
  return typeof cell === 'number' ? cell : typeof cell === 'string' ? numberOf(cell) : undefined;
}

function emit(listener: FileListener, head: Fields, rows: readonly unknown[], step?: number): void {
  const records = rows.filter(isRecord);
  const keys = records.length > 0 ? [...new Set(records.flatMap(Object.keys))] : textsOf(head.keywords);
  const lists = rows.map((row) => (isRecord(row) ? keys.map((key) => row[key]) : isList(row) ? row : [row]));
  const width = lists.reduce((most, { length }) => Math.max(most, length), keys.length);
  const columns = columnsNamed(
    Array.from({ length: width }, (_, k) => keys.at(k) ?? ''),
    textsOf(head.units),
  );
  const numeric = [...columns.keys()].filter((k) => lists.every((list) => valueOf(list[k]) !== undefined));
  const textual = columns.filter((_, k) => !numeric.includes(k)).map(({ name }) => name);
  if (textual.length > 0) listener.remark(0, `has text in ${textual.join(', ')}`);
  if (numeric.length === 0) return;
  const taken = numeric.map((k) => columns[k]);
  if (step === undefined) listener.header(taken);
  else listener.block(step, taken);
  for (const list of lists) listener.row(numeric.map((k) => valueOf(list[k]) ?? NaN));
}

function readValue(listener: FileListener, value: unknown): void {
  if (isList(value)) return emit(listener, {}, value);
  if (!isRecord(value)) return;
  if (isList(value.data)) return emit(listener, value, value.data);
  if (isRecord(value.data) && value.keywords) {
    for (const [step, rows] of Object.entries(value.data)) if (isList(rows)) emit(listener, value, rows, Number(step));
    return;
  }
  const lists = Object.entries(value).filter((entry): entry is [string, unknown[]] => isList(entry[1]));
  if (lists.length === 0 || lists.some(([, list]) => list[0] instanceof Object)) {
    for (const inner of Object.values(value)) readValue(listener, inner);
    return;
  }
  const length = Math.max(...lists.map(([, list]) => list.length));
  const rows = Array.from({ length }, (_, i) => lists.map(([, list]) => list[i]));
  emit(listener, { keywords: lists.map(([name]) => name) }, rows);
}

export function readDocuments(text: string, listener: FileListener): void {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    // The YAML parser is much slower, but takes the rest and names the line of a fault.
  }
  if (json !== undefined) return readValue(listener, json);
  for (const document of parseAllDocuments(text.replace(/\r\n?/g, '\n'), { logLevel: 'error' })) {
    const fault = document.errors.at(0);
    if (fault) throw new Error(fault.message.split('\n')[0].replace(/:$/, ''));
    readValue(listener, document.toJS());
  }
}
