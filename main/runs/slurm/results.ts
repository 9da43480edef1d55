/** Brings the files that a task writes to where a run on this machine would have put them, while they grow. */
import fs from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { explain } from '../../explain.ts';
import { codeOf } from '../../protocol/failure.ts';
import { isPicture } from '../../protocol/pictures.ts';
import type { RunEvent } from '../../protocol/runs.ts';
import { inNumericOrder } from '../../protocol/wording.ts';
import { statOfFile, patternOf } from '../disk-files.ts';
import { warned } from '../endings.ts';
import { fingerprintOf } from '../input-files.ts';
import { quoted } from '../lammps/command-line.ts';
import { Settling, type WrittenNames } from '../lammps/written-files.ts';
import type { Connection } from './connection.ts';
import { CHUNK_BYTES } from './staging.ts';

/** While the task runs, a look ends after so long, so that the rows keep coming. */
const LOOK_MILLISECONDS = 2000;

interface Remote {
  /** From `work/`. */
  readonly name: string;
  readonly size: number;
  /** In whole milliseconds. A copy is given the same. */
  readonly time: number;
}

interface Copy {
  readonly path: string;
  size: number;
  time: number;
  /** Whether it was put together from several states of a file that may have been rewritten in between. */
  isPieced: boolean;
  isReported: boolean;
}

export interface Whereabouts {
  /** The task's folder on the cluster. */
  readonly task: string;
  readonly top: string;
  readonly job: string;
  /** A file here that is newer than this is somebody else's. */
  readonly submittedAt: number;
  /** The names of files that stay there. `*` stands for any characters. */
  readonly leave: readonly string[];
}

export function readRange(connection: Connection, path: string, from: number, length: number): Promise<Buffer> {
  return connection.output(`[ -r ${quoted(path)} ] && tail -c +${from + 1} ${quoted(path)} | head -c ${length}`);
}

function isIntact({ path, size, time }: Pick<Copy, 'path' | 'size' | 'time'>): boolean {
  const stats = statOfFile(path);
  // Some file systems keep times only to two seconds.
  return stats?.size === size && Math.abs(stats.mtimeMs - time) <= (stats.mtimeMs % 1000 === 0 ? 2000 : 1);
}

export class Results {
  private readonly copies = new Map<string, Copy>();
  private readonly refused = new Set<string>();
  private readonly settling = new Settling();

  constructor(
    private readonly connection: Connection,
    private readonly where: Whereabouts,
    private readonly names: WrittenNames,
    private readonly report: (events: RunEvent[]) => void,
  ) {}

  async fetch(isLast: boolean): Promise<void> {
    const deadline = isLast ? Infinity : performance.now() + LOOK_MILLISECONDS;
    const files = (await this.list()).map((file) => ({ file, isImage: isPicture(this.entryOf(file)) }));
    const due = files.filter(({ file: { name, size, time }, isImage }) => {
      const isWhole = !isImage || this.settling.hasSettled(name, size, time) || (isLast && size > 0);
      return isWhole && !this.refused.has(name);
    });
    // A dump of gigabytes must not keep pictures and tables waiting.
    due.sort((a, b) => Number(a.file.size > CHUNK_BYTES) - Number(b.file.size > CHUNK_BYTES));
    for (const { file, isImage } of due) {
      if (performance.now() > deadline) return;
      try {
        await this.update(file, isImage, isLast, isImage ? Infinity : deadline);
      } catch (error) {
        if (codeOf(error) === undefined) throw error;
        this.refused.add(file.name);
        const hint = `It is on the cluster as ${this.pathOf(file)}.`;
        this.report(warned({ message: `${file.name} could not be fetched: ${explain(error)}`, hint }));
      }
    }
  }

  private pathOf({ name }: Remote): string {
    return `${this.where.task}/work/${name}`;
  }

  private entryOf({ name }: Remote): ReturnType<WrittenNames['entryFor']> {
    return this.names.entryFor(join(this.where.top, name));
  }

  private async list(): Promise<Remote[]> {
    const script = String.raw`cd ${quoted(this.where.task)} && { find work -type f -newer staged -printf '%s %T@ %P\0'; true; }`;
    const lines = (await this.connection.output(script)).toString().matchAll(/(\d+) ([\d.]+) ([^\0]+)\0/g);
    const left = this.where.leave.map((name) => patternOf(name, '.*', '%'));
    return [...lines]
      .map(([, size, time, name]) => ({ name, size: Number(size), time: Math.floor(1000 * Number(time)) }))
      .filter(({ name }) => !name.split(/[\\/]/).includes('..') && !basename(name).startsWith('.nfs'))
      .filter(({ name }) => !left.some((pattern) => pattern.test(name) || pattern.test(basename(name))))
      .sort((a, b) => inNumericOrder(a.name, b.name));
  }

  /** Whether the file here is the beginning of the one there. */
  private async begins(file: Remote, path: string): Promise<boolean> {
    const print = fingerprintOf(path);
    if (!print || print.size > file.size) return false;
    const sum = await this.connection.output(`head -c ${print.size} ${quoted(this.pathOf(file))} | sha256sum`);
    return sum.toString().startsWith(print.sha256);
  }

  /** A file of that name may be from before the job, from this job when Lampion was last open, or another's. */
  private async claim(file: Remote): Promise<Copy> {
    const { top, job, submittedAt } = this.where;
    const usual = join(top, file.name);
    const { dir, name, ext } = parse(usual);
    const aside = join(dir, `${name}.job${job}${ext}`);
    const path = statOfFile(aside) ? aside : usual;
    const stats = statOfFile(path);
    const fresh = { path, size: 0, time: NaN, isPieced: false, isReported: false };
    if (isIntact({ ...file, path }))
      return { path, size: file.size, time: file.time, isPieced: true, isReported: true };
    if (!stats || stats.mtimeMs <= submittedAt) return fresh;
    if (await this.begins(file, path)) {
      // Ours was given the cluster's time after its last write. A twin from a run on this machine was not.
      const isReported = Math.abs(stats.ctimeMs - stats.mtimeMs) > 1;
      return { path, size: stats.size, time: Math.round(stats.mtimeMs), isPieced: true, isReported };
    }
    if (path === aside) return fresh;
    const message = `${file.name} has changed here since the job was submitted, and is left as it is.`;
    this.report(warned({ message, hint: `The job's is ${basename(aside)}.` }));
    return { ...fresh, path: aside };
  }

  private async update(file: Remote, isImage: boolean, isLast: boolean, deadline: number): Promise<void> {
    let copy = this.copies.get(file.name);
    const isCurrent = (): boolean => copy?.size === file.size && copy.time === file.time;
    if (isCurrent() && !(isLast && copy?.isPieced && !isImage)) return;
    if (!copy || (copy.size > 0 && !isIntact(copy))) this.copies.set(file.name, (copy = await this.claim(file)));
    if (!isCurrent()) {
      if (isImage) copy.isReported = false;
      const from = isImage || file.size <= copy.size ? 0 : copy.size;
      await this.transfer(file, copy, from, deadline);
    }
    if (isLast && copy.isPieced && !isImage && !(await this.begins(file, copy.path))) {
      await this.transfer(file, copy, 0, deadline);
    }
    if (!copy.isReported) this.report([{ ...this.entryOf(file), path: copy.path }]);
    copy.isReported = true;
  }

  private async transfer(file: Remote, copy: Copy, from: number, deadline: number): Promise<void> {
    fs.mkdirSync(dirname(copy.path), { recursive: true });
    copy.isPieced = from > 0;
    let at = from;
    do {
      const length = Math.min(CHUNK_BYTES, file.size - at);
      const bytes = await readRange(this.connection, this.pathOf(file), at, length);
      fs.writeFileSync(copy.path, bytes, { flag: at === 0 ? 'w' : 'a' });
      fs.utimesSync(copy.path, new Date(), new Date(file.time));
      copy.size = at += bytes.length;
      copy.time = file.time;
      if (bytes.length < length) return;
    } while (at < file.size && performance.now() < deadline);
  }
}
