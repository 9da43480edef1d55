import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { suggest } from '../../language/errors.ts';
import { messageOf } from '../protocol/failure.ts';
import { BUILT_IN_PROFILES, EMBEDDED, profileSchema, type Profile, type ProfileList } from '../protocol/profiles.ts';
import { writeJson } from './stored-json.ts';
import { fromStored } from './text-format.ts';

/** Each is judged alone, and one that does not fit, as from a newer Lampion, survives our writes. */
const storedSchema = z.array(z.looseObject({ name: z.unknown().optional() }));
type Stored = z.infer<typeof storedSchema>;

/** V8 gives a position or, for some faults, only the text around them. */
function syntaxFault({ message }: SyntaxError, text: string): string {
  const found = /^(.*) in JSON at position (\d+)/.exec(message);
  if (!found) return `${message.replace(/\s+/g, ' ')}.`;
  return `Line ${text.slice(0, Number(found[2])).split('\n').length}: ${found[1]}.`;
}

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
    const faults: string[] = [];
    let stored: Stored = [];
    try {
      stored = this.read();
    } catch (error) {
      faults.push(messageOf(error));
    }
    const profiles = new Map(BUILT_IN_PROFILES.map((profile) => [profile.name, profile]));
    for (const entry of stored) {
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
    const stored = this.read();
    const at = stored.findIndex(({ name }) => name === (replaces ?? profile.name));
    writeJson(this.path, at < 0 ? [...stored, profile] : stored.with(at, profile));
  }

  delete(name: string): void {
    const others = this.read().filter((entry) => entry.name !== name);
    writeJson(this.path, others);
  }

  /** Throws for a file that cannot be read, which is thus never written over. */
  private read(): Stored {
    if (!existsSync(this.path)) return [];
    const { text } = fromStored(readFileSync(this.path));
    try {
      return storedSchema.parse(JSON.parse(text));
    } catch (cause) {
      const fault = cause instanceof SyntaxError ? syntaxFault(cause, text) : 'It is not a list of profiles.';
      throw new Error(`${this.path} cannot be read. ${fault} Mend or remove it.`, { cause });
    }
  }
}
