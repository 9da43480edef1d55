import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { draftSchema, type Draft } from '../protocol/calls.ts';
import { hashOf } from './files.ts';
import { readJson, writeJson } from './stored-json.ts';

const stored = z.object({ version: z.literal(1), draft: draftSchema });

/** Unsaved text, one file a document, kept until it is saved or discarded. */
export class Drafts {
  constructor(private readonly folder: string) {
    mkdirSync(folder, { recursive: true });
  }

  all(): Draft[] {
    const names = readdirSync(this.folder).filter((name) => name.endsWith('.json'));
    return names.flatMap((name) => readJson(join(this.folder, name), stored)?.draft ?? []);
  }

  keep(draft: Draft): void {
    writeJson(this.fileOf(draft.id), { version: 1, draft });
  }

  drop(id: string): void {
    rmSync(this.fileOf(id), { force: true });
  }

  private fileOf(id: string): string {
    return join(this.folder, `${hashOf(id)}.json`);
  }
}
