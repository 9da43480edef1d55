/** Sends the files that a script reads to the cluster, so that it finds them there under the same names. */
import fs from 'node:fs';
import { open } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, posix, relative, resolve, sep } from 'node:path';
import type { Analysis } from '../../../language/service/service.ts';
import { scriptFolderOf } from '../../protocol/sweeps.ts';
import type { RunRequest } from '../backend.ts';
import { statOfFile, matchingFiles } from '../disk-files.ts';
import { fingerprintOf } from '../input-files.ts';
import { quoted } from '../lammps/command-line.ts';
import { namedFiles } from '../named-inputs.ts';
import { commonFolder } from '../sweep-folders.ts';
import type { Connection } from './connection.ts';

export const CHUNK_BYTES = 2 ** 22;

export interface Cargo {
  /** The folder on this machine that a task's `work/` mirrors. */
  readonly top: string;
  /** The working folder. This and the other names are from `work/`. */
  readonly directory: string;
  readonly folders: readonly string[];
  /** The path on this machine of each. */
  readonly files: ReadonlyMap<string, string>;
}

/** A file that is appended to must go along, or it would come back with only its new part. */
function appendedFiles({ commands }: Analysis, directory: string): string[] {
  const appending = commands.filter(({ texts }) => texts.includes('append'));
  const dumps = appending.flatMap(({ name, texts }) => (name === 'dump_modify' ? texts[1] : []));
  return [...appending, ...commands.filter(({ name, texts }) => name === 'dump' && dumps.includes(texts[1]))]
    .flatMap(({ texts }) => texts.slice(1).filter((text) => !isAbsolute(text)))
    .map((text) => resolve(directory, text))
    .filter((path) => statOfFile(path));
}

/** A name that is absolute in the script is left to the cluster's own file system. `extras` may have a `*`. */
export function cargoOf(request: RunRequest, analysis: Analysis, extras: readonly string[]): Cargo {
  const { directory } = request;
  const named = namedFiles(request);
  const sources = new Map([...named.relativeInputs, ...appendedFiles(analysis, directory)].map((path) => [path, path]));
  const home = scriptFolderOf(request);
  for (const path of extras.flatMap((pattern) => matchingFiles(home, pattern))) {
    sources.set(resolve(directory, relative(home, path)), path);
  }
  // A potential that was found in this machine's library goes beside the script, where LAMMPS looks first.
  const words = new Set(analysis.commands.flatMap(({ texts }) => texts));
  for (const path of named.inputs) {
    const beside = join(directory, basename(path));
    if (!sources.has(path) && words.has(basename(path)) && !sources.has(beside)) sources.set(beside, path);
  }
  const folders = [directory, ...named.folders.filter((folder) => fs.existsSync(folder) && !statOfFile(folder))];
  for (const path of sources.keys()) folders.push(dirname(path));
  const top = commonFolder(directory, folders);
  const nameOf = (path: string): string => relative(top, path).split(sep).join('/') || '.';
  return {
    top,
    directory: nameOf(directory),
    folders: [...new Set(folders.map(nameOf))],
    files: new Map([...sources].map(([path, source]) => [nameOf(path), source])),
  };
}

export class Uploader {
  /** By SHA-256, so that the tasks of an array do not each send the same file. */
  private readonly sent = new Map<string, string>();

  constructor(private readonly connection: Connection) {}

  async sendText(target: string, text: string): Promise<void> {
    await this.connection.output(`cat > ${quoted(target)}`, Buffer.from(text));
  }

  /** What is newer than `staged` afterwards is a result. */
  async sendTask(task: string, { folders, files }: Cargo, script: string): Promise<void> {
    const inWork = (name: string): string => posix.join(task, 'work', name);
    await this.connection.output(`mkdir -p ${folders.map((name) => quoted(inWork(name))).join(' ')}`);
    for (const [name, path] of files) await this.sendFile(inWork(name), path);
    await this.sendText(`${task}/in.lammps`, script);
    await this.sendText(`${task}/staged`, '');
  }

  private async sendFile(target: string, path: string): Promise<void> {
    const { connection, sent } = this;
    const hash = fingerprintOf(path)?.sha256 ?? path;
    const twin = sent.get(hash);
    if (twin === target) return;
    if (twin !== undefined) return void (await connection.output(`cp ${quoted(twin)} ${quoted(target)}`));
    const file = await open(path);
    try {
      const { size, mode } = await file.stat();
      for (let at = 0; at === 0 || at < size; at += CHUNK_BYTES) {
        const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(CHUNK_BYTES), 0, CHUNK_BYTES, at);
        await connection.output(`cat ${at === 0 ? '>' : '>>'} ${quoted(target)}`, buffer.subarray(0, bytesRead));
      }
      if (mode & 0o100) await connection.output(`chmod u+x ${quoted(target)}`);
    } finally {
      await file.close();
    }
    sent.set(hash, target);
  }
}
