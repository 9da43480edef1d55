import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { explain } from '../explain.ts';
import { hashOf } from '../hash.ts';
import { Presence } from '../history/presence.ts';
import { draftSchema, type Draft } from '../protocol/calls.ts';
import { readJson, setAside, writeJson } from './stored-json.ts';

const DRAFT_VERSION = 1;

const stored = z.object({ version: z.literal(DRAFT_VERSION), draft: draftSchema, owner: z.string().optional() });
const fromNewerVersion = z.object({ version: z.int().gt(DRAFT_VERSION) });

/**
 * Unsaved text, one file a document, kept until it is saved or discarded. A draft belongs to one instance at a time:
 * two that both showed it would overwrite each other's typing.
 */
export class Drafts {
  /** About those that the last `adopt` could not read. */
  notices: string[] = [];
  private readonly folder: string;
  private readonly presence: Presence;

  constructor(home: string) {
    this.folder = join(home, 'drafts');
    this.presence = new Presence(join(home, 'instances'));
  }

  /** This instance's drafts, among which are now those of instances that have ended. */
  adopt(): Draft[] {
    this.notices = [];
    const names = existsSync(this.folder) ? readdirSync(this.folder).filter((name) => name.endsWith('.json')) : [];
    return names.flatMap((name) => {
      const { draft, owner } = this.read(join(this.folder, name)) ?? {};
      if (!draft || owner === this.presence.id) return draft ?? [];
      if (owner !== undefined && this.presence.isAlive(owner)) return [];
      try {
        this.keep(draft);
      } catch {
        // On a full disk the text must come back all the same.
      }
      return draft;
    });
  }

  keep(draft: Draft): void {
    try {
      this.presence.announce();
      writeJson(this.fileOf(draft.id), { version: DRAFT_VERSION, draft, owner: this.presence.id });
    } catch (cause) {
      const reason = explain(Object.assign(cause as Error, { path: this.folder }));
      throw new Error(`The latest changes to ${draft.name} exist only in this window. ${reason}`, { cause });
    }
  }

  drop(id: string): void {
    rmSync(this.fileOf(id), { force: true });
  }

  close(): void {
    this.presence.close();
  }

  private read(path: string): z.infer<typeof stored> | undefined {
    const content = readJson(path, stored);
    if (content || !existsSync(path)) return content;
    this.notices.push(
      readJson(path, fromNewerVersion)
        ? `${path} holds unsaved text from a newer Lampion, and is left as it is.`
        : `Some unsaved text could not be read. It is kept as ${setAside(path)}.`,
    );
    return undefined;
  }

  private fileOf(id: string): string {
    return join(this.folder, `${hashOf(id)}.json`);
  }
}
