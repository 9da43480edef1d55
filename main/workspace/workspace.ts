import { mkdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { Draft, PickKind } from '../protocol/calls.ts';
import type { Opened } from '../protocol/files.ts';
import { Access } from './access.ts';
import { Drafts } from './drafts.ts';
import { Files } from './files.ts';

/** An absolute path from one that a person typed, where `~` is their home. */
export function typedPath(typed: string): string {
  return resolve(typed.replace(/^~(?=$|[\\/])/, homedir));
}

/** What the user has opened, and their unsaved work on it. */
export class Workspace {
  private readonly access = new Access();
  readonly files = new Files(this.access);
  private readonly drafts: Drafts;
  opened?: Opened;

  constructor(private readonly home: string) {
    this.drafts = new Drafts(home);
  }

  /** Allows access to a folder, or to a file and the folder around it. Only a choice of the user's may lead here. */
  open(path: string, kind?: PickKind): Opened {
    const isFolder = kind !== 'save' && statSync(path).isDirectory();
    const folder = isFolder ? path : dirname(path);
    if (!statSync(folder).isDirectory()) throw new Error(`${folder} is not a folder.`);
    this.access.allow(folder);
    this.access.allow(path);
    this.opened = { folder, file: isFolder ? undefined : path };
    return this.opened;
  }

  /** The real path, if it lies within what the user has opened. Otherwise it throws. */
  confine(path: string): string {
    return this.access.confine(path);
  }

  /** Whether the path lies within what the user has opened. */
  permits(path: string): boolean {
    try {
      this.access.confine(path);
      return true;
    } catch {
      return false;
    }
  }

  /** Where a script runs: in its folder or, if it has never been saved, in the open folder or one of our own. */
  directoryFor(path?: string): string {
    if (path !== undefined) {
      this.access.confine(path);
      return dirname(path);
    }
    if (this.opened) return this.opened.folder;
    const scratch = join(this.home, 'scratch');
    mkdirSync(scratch, { recursive: true });
    return scratch;
  }

  keepDraft(draft: Draft): void {
    // A draft's file is open again at the next start, so it has to be open now.
    if (draft.path !== undefined) this.access.confine(draft.path);
    this.drafts.keep(draft);
  }

  dropDraft(id: string): void {
    this.drafts.drop(id);
  }

  /** What `restoreDrafts` could not restore. */
  get notices(): readonly string[] {
    return this.drafts.notices;
  }

  close(): void {
    this.drafts.close();
  }

  /** The unsaved texts, with access to their files. One whose file cannot be reached comes back without a path. */
  restoreDrafts(): Draft[] {
    return this.drafts.adopt().map((draft) => {
      try {
        if (draft.path === undefined) return draft;
        if (!statSync(draft.path, { throwIfNoEntry: false })?.isDirectory()) {
          this.access.allow(draft.path);
          return draft;
        }
      } catch {
        // The text matters more than where it came from.
      }
      return { id: draft.id, name: draft.name, text: draft.text };
    });
  }
}
