import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { suggest } from '../../language/errors.ts';
import { BUILT_IN_PROFILES, EMBEDDED, profileSchema, type Profile, type ProfileList } from '../protocol/profiles.ts';
import { readJson, writeJson } from './stored-json.ts';

/** Each is judged alone, and one that does not fit, as from a newer Lampion, survives our writes. */
const storedSchema = z.array(z.looseObject({ name: z.unknown().optional() }));

function faultOf(error: z.ZodError): string {
  const [{ path, message }] = error.issues;
  return `${path.length > 0 ? `${String(path[0])}: ` : ''}${message}`;
}

/** profiles.json. It is read afresh each time, as another instance or a text editor may have changed it. */
export class ProfileStore {
  private readonly path: string;

  constructor(home: string) {
    this.path = join(home, 'profiles.json');
  }

  list(): ProfileList {
    const stored = this.read();
    const faults = stored ? [] : [this.unreadable];
    const profiles = new Map(BUILT_IN_PROFILES.map((profile) => [profile.name, profile]));
    for (const entry of stored ?? []) {
      const { data, error } = profileSchema.safeParse(entry);
      const isEngine = data?.name === EMBEDDED || data?.kind === EMBEDDED;
      if (data && !isEngine) profiles.set(data.name, data);
      else {
        const cause = error ? faultOf(error) : 'The embedded engine has no settings.';
        faults.push(`The profile ${String(entry.name)} in ${this.path} is left out. ${cause}`);
        if (entry.name !== EMBEDDED) profiles.delete(String(entry.name));
      }
    }
    return { profiles: [...profiles.values()], faults };
  }

  get(name: string): Profile {
    const { profiles, faults } = this.list();
    const profile = profiles.find((candidate) => candidate.name === name);
    if (profile) return profile;
    const names = profiles.map((candidate) => candidate.name);
    throw new Error([`There is no profile ${name}.`, ...faults, suggest(name, names)].join(' ').trim());
  }

  save(profile: Profile, replaces?: string): void {
    if (profile.kind === EMBEDDED) throw new Error('The embedded engine has no settings.');
    const isTaken = this.list().profiles.some(({ name }) => name === profile.name);
    if (isTaken && (replaces !== profile.name || replaces === EMBEDDED)) {
      throw new Error(`There is already a profile ${profile.name}.`);
    }
    const stored = this.readWhole();
    const at = stored.findIndex(({ name }) => name === (replaces ?? profile.name));
    writeJson(this.path, at < 0 ? [...stored, profile] : stored.with(at, profile));
  }

  delete(name: string): void {
    const others = this.readWhole().filter((entry) => entry.name !== name);
    writeJson(this.path, others);
  }

  private get unreadable(): string {
    return `${this.path} is not a JSON list of profiles. Mend or remove it.`;
  }

  private read(): z.infer<typeof storedSchema> | undefined {
    return existsSync(this.path) ? readJson(this.path, storedSchema) : [];
  }

  /** What cannot be read is never written over. */
  private readWhole(): z.infer<typeof storedSchema> {
    const stored = this.read();
    if (!stored) throw new Error(this.unreadable);
    return stored;
  }
}
