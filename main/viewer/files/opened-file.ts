/** A file in the 3D view. One that holds a single frame is shown together with its numbered family. */
import fs from 'node:fs';
import { basename } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { explain } from '../../explain.ts';
import type { Sight, Wish } from '../../protocol/viewer.ts';
import { familyOf } from '../numbered.ts';
import { frameOf, type System } from '../system.ts';
import { dataSystem } from './data-system.ts';
import { dumpSystem } from './dump-system.ts';
import { formatOf, isTrajectory, type Format } from './format.ts';
import { FrameIndex } from './frame-index.ts';
import { PlainFile } from './plain-file.ts';
import { restartSystem } from './restart-system.ts';

/** How long the search for frames goes on before wishes are looked at. */
const SLICE_MILLISECONDS = 20;
const SEARCHING_MILLISECONDS = 250;
const WATCHING_MILLISECONDS = 700;
/** File systems round the times of files, some to two seconds. */
const CLOCK_SLACK_MILLISECONDS = 2000;

export interface FileRequest {
  readonly path: string;
  /** Whether other files in its folder may be read. */
  readonly withFamily: boolean;
  /** For the output of a run: when that began and ended. */
  readonly written?: { readonly from: number; readonly to?: number };
}

let generations = 0;

/** The frames of one file. */
class Frames {
  isSearching = false;
  /** Tells this reading of the file from one before it was written anew. */
  readonly generation = ++generations;
  readonly index?: FrameIndex;
  private failure?: string;
  private isClosed = false;
  private readonly format: Format;
  private readonly stamp: string;

  constructor(readonly path: string) {
    this.stamp = this.stampNow();
    const format = (this.format = formatOf(path));
    if (isTrajectory(format)) this.index = new FrameIndex(new PlainFile(path, format !== 'binary'), format);
  }

  get count(): number {
    return this.index?.count ?? 1;
  }

  get fault(): string | undefined {
    return this.failure ?? this.index?.fault;
  }

  /** False if the file has been written anew. */
  refresh(): boolean {
    return this.index?.file.refresh() ?? this.stamp === this.stampNow();
  }

  /** Resolves after the first slice, or at the first frame if that comes later. The rest goes on in the background. */
  search(): Promise<void> {
    const { index } = this;
    if (!index || this.isSearching || this.failure) return Promise.resolve();
    return new Promise((resolve) => void this.searchOn(index, resolve));
  }

  read(frame: number, numbers: Map<string, number>, warn: (message: string) => void): System {
    const { index, path, format } = this;
    if (!index) return format === 'data' ? dataSystem(path, warn) : restartSystem(path);
    const system =
      frame < index.count && index.read(frame, (snapshot) => dumpSystem(snapshot, numbers, format !== 'xyz'), warn);
    if (system) return system;
    throw new Error(this.fault ?? `${basename(path)} has no whole frame yet.`);
  }

  close(): void {
    this.isClosed = true;
    this.index?.file.close();
  }

  private async searchOn(index: FrameIndex, ready: () => void): Promise<void> {
    this.isSearching = true;
    try {
      let deadline = performance.now() + SLICE_MILLISECONDS;
      for (const work = index.extend(); !this.isClosed && !work.next().done;) {
        if (performance.now() < deadline) continue;
        if (index.count > 0) ready();
        await setImmediate();
        deadline = performance.now() + SLICE_MILLISECONDS;
      }
    } catch (error) {
      this.failure = explain(error);
    }
    this.isSearching = false;
    ready();
  }

  private stampNow(): string {
    const { size, mtimeMs } = fs.statSync(this.path);
    return `${size} ${mtimeMs}`;
  }
}

export class OpenedFile {
  private own?: Frames;
  private relative?: Frames;
  private shown?: {
    readonly version: string;
    readonly system?: System;
    readonly notes: string[];
    readonly problem?: string;
  };
  private readonly numbers = new Map<string, number>();

  constructor(private readonly request: FileRequest) {}

  /** One call at a time. */
  async look(wish: Wish): Promise<Sight> {
    try {
      return await this.see(wish);
    } catch (error) {
      // The file may yet appear, or be mended.
      return { problem: explain(error), again: WATCHING_MILLISECONDS };
    }
  }

  close(): void {
    this.own?.close();
    this.relative?.close();
  }

  private async current(slot: 'own' | 'relative', path: string): Promise<Frames> {
    let frames = this[slot];
    if (frames?.path !== path || !frames.refresh()) {
      frames?.close();
      this[slot] = undefined;
      frames = this[slot] = new Frames(path);
    }
    await frames.search();
    return frames;
  }

  /** Of a run's output, those that an earlier run left behind are not among them. */
  private async family(): Promise<string[]> {
    const { path, withFamily, written } = this.request;
    const family = withFamily ? await familyOf(path) : [path];
    const since = (written?.from ?? 0) - CLOCK_SLACK_MILLISECONDS;
    const isFresh = (other: string): boolean => (fs.statSync(other, { throwIfNoEntry: false })?.mtimeMs ?? 0) >= since;
    return written ? family.filter((other) => other === path || isFresh(other)) : family;
  }

  private async see(wish: Wish): Promise<Sight> {
    const { path, written } = this.request;
    const own = await this.current('own', path);
    const family = own.count === 1 && !own.isSearching ? await this.family() : [path];
    const isFamily = family.length > 1;
    const count = isFamily ? family.length : own.count;
    const wanted = wish.index === 'newest' ? count : (wish.index ?? family.indexOf(path));
    const index = Math.max(0, Math.min(wanted, count - 1));
    const member = isFamily ? family[index] : path;
    const status = {
      position: { index, count, name: basename(member) },
      progress: own.isSearching ? own.index?.progress : undefined,
      again: own.isSearching ? SEARCHING_MILLISECONDS : WATCHING_MILLISECONDS,
    };
    try {
      const frames = member === path ? own : await this.current('relative', member);
      const { version, system, notes, problem } = this.read(frames, isFamily ? 0 : index);
      // The newest of a family may still be on its way.
      if (problem && isFamily && wish.index === 'newest' && wish.known && !frames.fault)
        return { ...status, version: wish.known };
      const isRewritten = fs.statSync(member).mtimeMs > (written?.to ?? Infinity) + CLOCK_SLACK_MILLISECONDS;
      const remarks = [
        ...notes,
        ...(isRewritten ? ['This file has been written again since its run.'] : []),
        ...(system && frames.fault ? [frames.fault] : []),
      ];
      const frame = system && version !== wish.known ? frameOf(system, wish) : undefined;
      return { ...status, version, frame, problem, notes: remarks };
    } catch (error) {
      return { ...status, problem: explain(error) };
    }
  }

  private read(frames: Frames, frame: number): NonNullable<OpenedFile['shown']> {
    const version = `${frames.generation} ${frame} ${frame < frames.count || frames.fault}`;
    if (this.shown?.version === version) return this.shown;
    const notes: string[] = [];
    try {
      this.shown = { version, notes, system: frames.read(frame, this.numbers, (message) => notes.push(message)) };
    } catch (error) {
      this.shown = { version, notes: [], problem: explain(error) };
    }
    return this.shown;
  }
}
