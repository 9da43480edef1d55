/** Finds the LAMMPS of a profile on this machine, and asks it what it has. */
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { homedir } from 'node:os';
import { basename, delimiter, resolve } from 'node:path';
import { potentialFolders } from '../../../engine/forces/potential-files.ts';
import { ScriptError } from '../../../language/errors.ts';
import { INSTALL_ADVICE, type Build, type Profile } from '../../protocol/profiles.ts';
import { assignmentsOf, ENVIRONMENT_REFERENCE, executableNames, OPEN_MPI_ALONE } from './command-line.ts';
import { parseHelp } from './help-text.ts';

const ANSWER_MILLISECONDS = 60_000;

export interface Installation {
  readonly executable: string;
  readonly env: NodeJS.ProcessEnv;
}

function outputOf(program: string, args: string[], env: NodeJS.ProcessEnv): Promise<{ text: string; fault?: string }> {
  return new Promise((done) => {
    const options = { env, timeout: ANSWER_MILLISECONDS, maxBuffer: 2 ** 24, windowsHide: true };
    const child = execFile(program, args, options, (error, text, stderr) =>
      done({ text, fault: error ? stderr.trim() || error.message : undefined }),
    );
    child.stdin?.end();
  });
}

function isExecutable(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.X_OK);
    return fs.statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The first of `names` that is a program: on PATH or, if it has a folder, from the home folder. */
export function findProgram(names: readonly string[], env: NodeJS.ProcessEnv): string | undefined {
  const folders = (env.PATH ?? env.Path ?? '').split(delimiter).filter(Boolean);
  return names
    .flatMap((name) =>
      basename(name) === name
        ? folders.map((folder) => resolve(folder, name))
        : [resolve(homedir(), name.replace(/^~[\\/]/, ''))],
    )
    .flatMap((path) => (process.platform === 'win32' ? [`${path}.exe`, path] : [path]))
    .find(isExecutable);
}

/** `module` is a function of the login shell, so that is asked for the environment that results. */
async function withModules(modules: readonly string[]): Promise<NodeJS.ProcessEnv> {
  const script = String.raw`module load "$@" >&2 && printf '\0\0' && env -0`;
  const { text, fault } = await outputOf('bash', ['-l', '-c', script, 'bash', ...modules], process.env);
  if (fault !== undefined) throw new ScriptError(`module load ${modules.join(' ')} failed.`, { hint: fault });
  const environment = text.slice(text.indexOf('\0\0')).split('\0').filter(Boolean);
  return Object.fromEntries(assignmentsOf({ environment }));
}

export async function locate(profile: Profile): Promise<Installation> {
  const env = { ...(profile.modules?.length ? await withModules(profile.modules) : process.env) };
  for (const [name, value] of assignmentsOf(profile)) {
    env[name] = value.replace(ENVIRONMENT_REFERENCE, (_, a?: string, b?: string) => env[a ?? b ?? ''] ?? '');
  }
  // The engine finds installed potentials by itself, and LAMMPS only through this.
  env.LAMMPS_POTENTIALS ??= potentialFolders(env).find((folder) => fs.existsSync(folder));
  const names = executableNames(profile);
  const executable = findProgram(names, env);
  if (executable !== undefined) return { executable, env };
  if (profile.executable === undefined) {
    throw new ScriptError(`LAMMPS was not found on PATH as ${names.join(', ')}.`, { hint: INSTALL_ADVICE });
  }
  const hint = `Correct the executable of the profile ${profile.name} in the settings.`;
  throw new ScriptError(`There is no program ${profile.executable}.`, { hint });
}

const builds = new Map<string, Build>();

export async function buildOf({ executable, env }: Installation): Promise<Build> {
  const key = `${executable} ${fs.statSync(executable).mtimeMs}`;
  let build = builds.get(key);
  if (!build) {
    const { text, fault } = await outputOf(executable, ['-h'], { ...OPEN_MPI_ALONE, ...env });
    builds.set(key, (build = parseHelp(text || (fault ?? ''), executable)));
  }
  return build;
}
