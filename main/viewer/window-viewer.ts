/** The calls of one window's 3D view and of its Images panel. */
import { dirname } from 'node:path';
import type { History } from '../history/history.ts';
import { readPictureFile } from '../history/pictures.ts';
import type { Handlers } from '../protocol/calls.ts';
import { sweepPoints } from '../protocol/sweeps.ts';
import type { Sight, ViewerResults, ViewSource, Wish } from '../protocol/viewer.ts';
import { unpack } from '../protocol/wire.ts';
import type { Spawn } from '../runs/embedded/port.ts';
import type { RunManager } from '../runs/manager.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { kindOf } from './files/format.ts';
import { thaw, type FrozenSystem } from './frozen-system.ts';
import { familyOf } from './numbered.ts';
import { listOutputs } from './outputs.ts';
import type { Subject } from './reader-port.ts';
import { Reader } from './reader.ts';
import { frameOf, type System } from './system.ts';
import { Topology } from './topology.ts';

const WAITING_MILLISECONDS = 1000;

interface Surroundings {
  readonly history: History;
  readonly runs: RunManager;
  readonly workspace: Workspace;
  readonly spawn: Spawn;
}

export class WindowViewer {
  private open?: { readonly key: string; readonly reader?: Reader; readonly system?: System };
  private lent?: { readonly key: string; readonly topology?: Topology };

  readonly handlers: Pick<Handlers, keyof ViewerResults> = {
    look: async ({ source, wish }) => {
      if (source.kind === 'run') return this.lookAtRun(source.id, wish);
      const sight = await this.readerOf(source).look(wish);
      const { frame } = sight;
      const topology = source.kind === 'output' && frame?.isDump && this.topologyOf(source.id);
      return frame && topology ? { ...sight, frame: topology.lendTo(frame) } : sight;
    },
    listOutputs: ({ id }) => listOutputs(this.around.history, id),
    tellAtomsFile: ({ path }) => kindOf(this.around.workspace.confine(path)),
    listPictures: ({ path }) => {
      const { workspace } = this.around;
      workspace.confine(path);
      return workspace.permits(dirname(path)) ? familyOf(path) : [path];
    },
    readPictureFile: ({ path }) => readPictureFile(this.around.workspace.confine(path)),
  };

  constructor(private readonly around: Surroundings) {}

  close(): void {
    this.open?.reader?.close();
    this.open = this.lent = undefined;
  }

  private lastFrameOf(id: number): System | undefined {
    const bytes = this.around.history.frames.read(id);
    return bytes && thaw(unpack(bytes) as FrozenSystem);
  }

  private topologyOf(id: number): Topology | undefined {
    const { status, updatedAt } = this.around.history.run(id);
    if (status === 'running') return undefined;
    const key = `${id} ${updatedAt}`;
    if (this.lent?.key !== key) {
      const structure = this.lastFrameOf(id)?.structure;
      this.lent = { key, topology: structure && new Topology(structure) };
    }
    return this.lent.topology;
  }

  private async lookAtRun(id: number, wish: Wish): Promise<Sight> {
    const { runs } = this.around;
    const live = runs.look(id, wish);
    if (live) {
      this.close();
      return live;
    }
    const { status, updatedAt, activity } = runs.run(id);
    if (activity?.queued) return { problem: 'This run is waiting for its turn.', again: WAITING_MILLISECONDS };
    if (status === 'running') {
      return {
        problem: 'This run shows here once it has written a dump file.',
        onlyInFiles: true,
        again: WAITING_MILLISECONDS,
      };
    }
    const key = `${id} ${updatedAt}`;
    if (this.open?.key !== key) {
      this.close();
      this.open = { key, system: this.lastFrameOf(id) };
    }
    const { system } = this.open;
    if (!system)
      return {
        problem: `History has no last frame of run ${id}, and no dump file of it is there. Add a dump to see its atoms.`,
        onlyInFiles: true,
      };
    return { version: key, frame: wish.known === key ? undefined : frameOf(system, wish) };
  }

  private readerOf(source: Exclude<ViewSource, { kind: 'run' }>): Reader {
    const subject = this.subjectOf(source);
    const key = JSON.stringify(subject);
    if (this.open?.key === key && this.open.reader) return this.open.reader;
    this.close();
    const reader = new Reader(this.around.spawn, subject);
    this.open = { key, reader };
    return reader;
  }

  /** The window names a run's file by its entry, and can name any other only inside what the user has opened. */
  private subjectOf(source: Exclude<ViewSource, { kind: 'run' }>): Subject {
    const { history, workspace } = this.around;
    if (source.kind === 'script') {
      const { name, text, path, overrides = [] } = source;
      const [{ variables }] = sweepPoints(overrides);
      return { kind: 'script', script: { name, text, path }, directory: workspace.directoryFor(path), variables };
    }
    if (source.kind === 'file') {
      const path = workspace.confine(source.path);
      return { kind: 'file', path, withFamily: workspace.permits(dirname(path)) };
    }
    const entry = history.entry(source.id, source.entry);
    if (entry.kind !== 'file') throw new Error(`Entry ${source.entry} of run ${source.id} is not a file.`);
    const { status, startedAt, updatedAt } = history.run(source.id);
    const written = { from: startedAt, to: status === 'running' ? undefined : updatedAt };
    return { kind: 'file', path: entry.path, withFamily: true, written };
  }
}
