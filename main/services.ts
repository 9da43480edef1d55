/** Everything that the window can ask for, the same behind both hosts. */
import { lazyChartHandlers } from './charts/handlers.ts';
import { answer } from './dispatch.ts';
import { explain } from './explain.ts';
import { Exports } from './exports.ts';
import { historyHandlers } from './history/handlers.ts';
import { History } from './history/history.ts';
import { readPicture } from './history/pictures.ts';
import type { Handlers } from './protocol/calls.ts';
import { EMBEDDED } from './protocol/profiles.ts';
import type { Run, RunUpdate } from './protocol/runs.ts';
import type { Overrides } from './protocol/sweeps.ts';
import { pack, type Push } from './protocol/wire.ts';
import type { RunRequest } from './runs/backend.ts';
import { controlHandlers } from './runs/control-handlers.ts';
import { embeddedBackend } from './runs/embedded/backend.ts';
import { KeptSystem } from './runs/embedded/kept-system.ts';
import type { Spawn } from './runs/embedded/port.ts';
import { launch } from './runs/launch.ts';
import { RunManager } from './runs/manager.ts';
import { pickUpJobs, Profiles } from './runs/profiles.ts';
import { WindowViewer } from './viewer/window-viewer.ts';
import { WindowLanguage } from './window-language.ts';
import { bundledExamples } from './workspace/examples.ts';
import { workspaceHandlers, type FileDialog } from './workspace/handlers.ts';
import { Settings } from './workspace/settings.ts';
import { typedPath, Workspace } from './workspace/workspace.ts';

/** All in which the desktop and the web host differ. */
export interface Host {
  /** The folder of history, drafts and settings. */
  readonly home: string;
  readonly spawnEngine: Spawn;
  /** The system's file dialog. A host without one lets the window browse the file system instead. */
  readonly pick?: FileDialog;
}

export interface Connection {
  /** Rejects if the message is not a request at all. */
  receive(message: Uint8Array): Promise<void>;
  close(): void;
}

type SharedHandlers = Omit<Handlers, keyof WindowLanguage['handlers'] | keyof WindowViewer['handlers']>;
type Send = (message: Uint8Array) => void;

function withoutRows(update: RunUpdate): RunUpdate {
  return { ...update, entries: update.entries.map((entry) => (entry.kind === 'rows' ? { kind: 'withheld' } : entry)) };
}

export class Services {
  private readonly windows = new Set<Send>();
  private readonly history: History;
  private readonly settings: Settings;
  private readonly workspace: Workspace;
  private readonly runs: RunManager;
  private readonly kept = new KeptSystem((id) => this.push({ kind: 'kept', id }));
  private readonly handlers: SharedHandlers;

  constructor(private readonly host: Host) {
    this.history = new History(host.home);
    this.settings = new Settings(host.home);
    this.workspace = new Workspace(host.home);
    this.runs = new RunManager(this.history, this.settings, (update) =>
      this.push({ kind: 'run', update: withoutRows(update) }),
    );
    this.handlers = this.createHandlers();
  }

  /** The runs that `close` would end. */
  get localRunCount(): number {
    return this.runs.localCount;
  }

  /** Opens a file or folder that the user named on the command line or in their file manager. */
  open(path: string): void {
    try {
      this.push({ kind: 'opened', opened: this.workspace.open(typedPath(path)) });
    } catch (cause) {
      throw new Error(explain(cause), { cause });
    }
  }

  connect(send: Send): Connection {
    this.windows.add(send);
    const { workspace } = this;
    const language = new WindowLanguage((message) => this.windows.has(send) && send(message), {
      permits: (path) => workspace.permits(path),
      folder: () => workspace.opened?.folder,
    });
    const viewer = new WindowViewer({
      history: this.history,
      runs: this.runs,
      workspace,
      spawn: this.host.spawnEngine,
    });
    const handlers = { ...this.handlers, ...viewer.handlers, ...language.handlers };
    return {
      receive: async (message) => {
        const reply = await answer(handlers, message, (error) => this.history.noteFailure(error));
        if (this.windows.has(send)) send(reply);
      },
      close: () => {
        this.windows.delete(send);
        language.close();
        viewer.close();
      },
    };
  }

  push(push: Push): void {
    const message = pack(push);
    for (const send of this.windows) send(message);
  }

  close(): void {
    this.windows.clear();
    this.runs.close();
    this.kept.release();
    this.history.close();
    this.workspace.close();
  }

  private createHandlers(): SharedHandlers {
    const { host, history, settings, workspace, runs, kept } = this;
    const embedded = embeddedBackend(host.spawnEngine, kept);
    const exports = new Exports();
    const profiles = new Profiles(host.home, embedded);
    const start = async (request: RunRequest, profile = EMBEDDED, overrides?: Overrides): Promise<Run> => {
      const [first] = await launch(runs, await profiles.backend(profile, request), request, overrides);
      if (!request.dry) kept.release();
      return first;
    };
    return {
      start: () => ({
        opened: workspace.opened,
        drafts: workspace.restoreDrafts(),
        examples: bundledExamples(),
        preferences: settings.preferences,
        recent: settings.recent,
        notices: [history.notice, settings.notice, ...workspace.notices].filter((notice) => notice !== undefined),
      }),
      startRun: ({ steering, dry, overrides, profile, ...script }) =>
        start({ script, steering, dry, directory: workspace.directoryFor(script.path) }, profile, overrides),
      stopRun: ({ id }) => runs.stop(id),
      steerRun: ({ id, steering }) => runs.steer(id, steering),
      answerShell: ({ id, allowed }) => runs.answerShell(id, allowed),
      listRuns: async ({ limit }) => {
        // On a full disk History can still be read, and the next call tries again.
        await pickUpJobs(history, runs).catch((error: unknown) => history.noteFailure(error));
        return runs.list(limit);
      },
      readRun: ({ id, from }) => runs.read(id, from),
      readScript: ({ id }) => history.script(id),
      readLog: ({ id, entry }) => history.logText(id, entry),
      readPicture: ({ id, entry }) => readPicture(history, id, entry),
      readExport: ({ id }) => exports.read(id),
      deleteRun: ({ id }) => {
        history.delete(id);
        if (kept.id === id) kept.release();
      },
      ...workspaceHandlers(workspace, settings, host.pick),
      ...lazyChartHandlers(history, exports, (path) => workspace.confine(path)),
      ...controlHandlers(history, runs, kept, workspace),
      ...historyHandlers(history, runs, exports, start),
      ...profiles.handlers((path) => workspace.directoryFor(path)),
    };
  }
}
