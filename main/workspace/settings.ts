import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { z } from 'zod';
import { preferencesSchema, type Preferences } from '../protocol/calls.ts';
import type { FolderEntry } from '../protocol/files.ts';
import { readJson, setAside, writeJson } from './stored-json.ts';

const SETTINGS_VERSION = 1;
const MAX_RECENT = 12;

/** Loose, so that what a newer version has added survives our writes. */
const schema = z.looseObject({
  version: z.int().default(SETTINGS_VERSION),
  preferences: preferencesSchema.loose().default({}),
  recent: z.array(z.string()).default([]),
  trustedFolders: z.array(z.string()).default([]),
});

/** settings.json. It is read afresh each time, as another instance may have changed it. */
export class Settings {
  readonly notice?: string;
  private readonly path: string;

  constructor(home: string) {
    this.path = join(home, 'settings.json');
    if (this.isDamaged()) {
      this.notice = `The settings could not be read. They are kept as ${setAside(this.path)}, and the defaults apply.`;
    }
  }

  get preferences(): Preferences {
    return this.read().preferences;
  }

  setPreferences(change: Preferences): void {
    const settings = this.read();
    this.write({ ...settings, preferences: { ...settings.preferences, ...change } });
  }

  /** The files and folders last opened that are still there, the latest first. */
  get recent(): FolderEntry[] {
    return this.read().recent.flatMap((path) =>
      existsSync(path) ? [{ name: basename(path) || path, path, isFolder: statSync(path).isDirectory() }] : [],
    );
  }

  setRecent(paths: readonly string[]): void {
    this.write({ ...this.read(), recent: [...new Set(paths)].slice(0, MAX_RECENT) });
  }

  /** Whether scripts in exactly this folder may use `shell`. */
  trusts(folder: string): boolean {
    return existsSync(folder) && this.read().trustedFolders.includes(realpathSync(folder));
  }

  trust(folder: string): void {
    const settings = this.read();
    this.write({ ...settings, trustedFolders: [...settings.trustedFolders, realpathSync(folder)] });
  }

  private read(): z.infer<typeof schema> {
    return readJson(this.path, schema) ?? schema.parse({});
  }

  private write(settings: z.infer<typeof schema>): void {
    // Someone may be editing it, and what was read in its place are the defaults.
    if (this.isDamaged()) throw new Error(`${this.path} has a mistake, so no setting is stored. Mend or remove it.`);
    writeJson(this.path, settings);
  }

  private isDamaged(): boolean {
    return existsSync(this.path) && !readJson(this.path, schema);
  }
}
