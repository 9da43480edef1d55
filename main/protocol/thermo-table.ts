import type { Column, Entry } from './runs.ts';

export interface Series extends Column {
  /** Tells it from the other columns of a table. A keyword whose unit changes makes two columns. */
  readonly key: string;
}

/** The rows `start` up to `end` that came under one header: one `run` or `minimize`. */
export interface Segment {
  readonly start: number;
  end: number;
  readonly keys: readonly string[];
}

function takeColumn(rows: Float64Array, k: number, width: number, into: Float64Array, start: number): void {
  for (let row = start, i = k; i < rows.length; row++, i += width) into[row] = rows[i];
}

/** All thermo rows of a script, by column. A column is NaN in the segments that lack it. */
export class ThermoTable {
  readonly columns: Series[] = [];
  readonly segments: Segment[] = [];
  rowCount = 0;
  private capacity = 256;
  private readonly storage = new Map<string, Float64Array>();

  absorb(entry: Entry): void {
    if (entry.kind === 'header') this.begin(entry.columns);
    if (entry.kind === 'rows') this.append(entry.values);
  }

  /** A view that is good until the next entry. */
  values(key: string): Float64Array {
    const stored = this.storage.get(key);
    if (!stored) throw new Error(`There is no thermo column ${key}.`);
    return stored.subarray(0, this.rowCount);
  }

  private begin(columns: readonly Column[]): void {
    const keys = columns.map((column) => {
      const key = `${column.keyword} ${column.unit}`;
      if (!this.storage.has(key)) {
        const taken = this.columns.some(({ name }) => name === column.name);
        const name = taken ? `${column.name} (${this.columns.length + 1})` : column.name;
        this.columns.push({ ...column, name, key });
        this.storage.set(key, new Float64Array(this.capacity).fill(NaN, 0, this.rowCount));
      }
      return key;
    });
    this.segments.push({ start: this.rowCount, end: this.rowCount, keys });
  }

  private append(values: Float64Array): void {
    const segment = this.segments[this.segments.length - 1];
    const width = segment.keys.length;
    const start = this.rowCount;
    segment.end = this.rowCount += values.length / width;
    this.reserve(this.rowCount);
    const places = new Map(segment.keys.map((key, k) => [key, k]));
    for (const [key, column] of this.storage) {
      const k = places.get(key);
      if (k === undefined) column.fill(NaN, start, this.rowCount);
      else takeColumn(values, k, width, column, start);
    }
  }

  /** Makes room, which saves growing bit by bit when the number of rows is known. */
  reserve(rowCount: number): void {
    if (rowCount <= this.capacity) return;
    this.capacity = Math.max(2 * this.capacity, rowCount);
    for (const [key, old] of this.storage) {
      const larger = new Float64Array(this.capacity);
      larger.set(old);
      this.storage.set(key, larger);
    }
  }
}
