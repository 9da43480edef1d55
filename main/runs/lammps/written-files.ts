/** LAMMPS does not say when it writes a file. Its commands say which it may write, and the disk whether it has. */
import { basename, dirname, join, resolve } from 'node:path';
import { isPicture, type FileEntry } from '../../protocol/pictures.ts';
import { inNumericOrder } from '../../protocol/wording.ts';
import { namesIn, statOfFile, patternOf } from '../disk-files.ts';

const WRITES = /^(dump|restart|log|print|fix|info|write_\w+|\w+_write|group2ndx|dynamical_matrix|third_order)$/;

interface Family {
  readonly folder: string;
  readonly pattern: RegExp;
  /** The ID of the `dump image` that writes it. */
  readonly dump?: string;
}

/** `*` stands for the step, which the first group catches, and `%` for a rank or `base`. */
const familyPattern = (name: string): RegExp => patternOf(name, String.raw`(\d+)`, String.raw`(?:\d+|base)`);

/** The names that the commands so far have given. */
export class WrittenNames {
  private readonly names = new Set<string>();
  private readonly families = new Map<string, Family>();

  /** Without a grammar for every style, any word of a command that writes may be a name. */
  note([command, ...words]: readonly string[], directory: string): void {
    if (!WRITES.test(command)) return;
    const dump = command === 'dump' && words[2] === 'image' ? words[0] : undefined;
    for (const word of words.slice(command === 'print' ? 1 : 0)) {
      if (!Number.isNaN(Number(word))) continue;
      // `restart` adds the step to a name that has no place for it.
      for (const name of command === 'restart' && !word.includes('*') ? [word, `${word}.*`] : [word]) {
        const path = resolve(directory, name);
        if (!/[*%]/.test(basename(name))) this.names.add(path);
        else this.families.set(path, { folder: dirname(path), pattern: familyPattern(basename(path)), dump });
      }
    }
  }

  entryFor(path: string): FileEntry {
    for (const { folder, pattern, dump } of this.families.values()) {
      const step = dump !== undefined && folder === dirname(path) ? pattern.exec(basename(path))?.at(1) : undefined;
      if (dump !== undefined && step !== undefined) return { kind: 'file', path, frame: { dump, step: Number(step) } };
    }
    return { kind: 'file', path };
  }

  /** On this machine. They need not exist. */
  candidates(): string[] {
    const members = [...this.families.values()].flatMap(({ folder, pattern }) =>
      namesIn(folder)
        .filter((name) => pattern.test(name))
        .sort(inNumericOrder)
        .map((name) => join(folder, name)),
    );
    return [...this.names, ...members];
  }
}

/** A picture is taken to be whole once two looks find it the same. */
export class Settling {
  private readonly stamps = new Map<string, string>();

  hasSettled(path: string, size: number, time: number): boolean {
    const before = this.stamps.get(path);
    this.stamps.set(path, `${size} ${time}`);
    return size > 0 && before === this.stamps.get(path);
  }
}

/** Looks for the files of a run on this machine. */
export class FileWatch {
  private readonly since = Date.now();
  private readonly settling = new Settling();
  /** When each had last been written as it was reported. */
  private readonly reported = new Map<string, number>();

  constructor(private readonly names: WrittenNames) {}

  /** A picture comes when it is whole, and again if it is rewritten. Any other file comes once, when it is made. */
  look(isLast: boolean): FileEntry[] {
    return this.names.candidates().flatMap((path) => {
      const stats = statOfFile(path);
      if (!stats || stats.mtimeMs < this.since || this.reported.get(path) === stats.mtimeMs) return [];
      const entry = this.names.entryFor(path);
      const isDue = isPicture(entry)
        ? this.settling.hasSettled(path, stats.size, stats.mtimeMs) || (isLast && stats.size > 0)
        : !this.reported.has(path);
      if (isDue) this.reported.set(path, stats.mtimeMs);
      return isDue ? [entry] : [];
    });
  }
}
