/** Which file a frame goes to. */
import fs from 'node:fs';
import { ScriptError, UnsupportedError } from '../../../language/errors.ts';
import { accessing } from '../../file-access.ts';
import type { Files, WholeFile } from '../../files.ts';
import type { OutputFile } from '../../output-file.ts';
import type { DumpSettings } from './settings.ts';

/** What a file's name can ask for: a file a frame, a file a process, binary data, compression. */
export type NameFeature = '*' | '%' | '.bin' | '.gz';

const FEATURES: Record<NameFeature, { readonly pattern: RegExp; readonly meaning: string }> = {
  '*': { pattern: /\*/, meaning: 'write a file for each frame, as * asks' },
  '%': { pattern: /%/, meaning: 'write a file for each process, as % asks' },
  '.bin': { pattern: /\.(lammps)?bin$/, meaning: "write LAMMPS's binary format, as this ending asks" },
  '.gz': { pattern: /\.gz$/, meaning: 'compress its file, as .gz asks' },
};

export const nameHas = (name: string, feature: NameFeature): boolean => FEATURES[feature].pattern.test(name);

export function checkName(name: string, style: string, refused: readonly NameFeature[]): void {
  const ending = /\.(zst|bz2|xz|lzma|lz4)$/.exec(name)?.[0];
  if (ending) throw new UnsupportedError(`${ending} compression`, { word: name, hint: 'End the name with .gz.' });
  const feature = refused.find((candidate) => nameHas(name, candidate));
  if (feature) throw new ScriptError(`Dump style ${style} cannot ${FEATURES[feature].meaning}.`, { word: name });
}

export class DumpFiles {
  private opened?: OutputFile;
  private whole?: WholeFile;
  /** The names that frames have gone to and that `maxfiles` has not removed, oldest first. */
  private readonly used = new Set<string>();

  constructor(
    readonly pattern: string,
    private readonly settings: DumpSettings,
    private readonly files: Files,
    /** Whether there is one frame only, which then replaces an earlier file whole or not at all. */
    private readonly once: boolean,
  ) {}

  get oneAFrame(): boolean {
    return nameHas(this.pattern, '*');
  }

  /** Whether it is too late to choose between appending and overwriting. */
  get isOpen(): boolean {
    return this.opened !== undefined;
  }

  /** There is one process, whose number is 0. */
  nameAt(step: number): string {
    return this.pattern.replace('%', '0').replace('*', String(step).padStart(this.settings.pad, '0'));
  }

  open(name: string): OutputFile {
    if (!this.opened && this.once && !this.settings.append) this.whole = this.files.openWhole(name);
    this.opened ??= this.whole?.file ?? this.files.open(name, this.settings.append);
    this.opened.compression = this.settings.compression;
    return this.opened;
  }

  /** Notes that a frame is about to go to a file, and returns whether it is the first there. */
  begin(name: string): boolean {
    const first = this.oneAFrame || !this.used.has(name);
    if (this.oneAFrame && this.settings.maxFiles === Infinity) return first;
    this.used.delete(name);
    this.used.add(name);
    for (const oldest of this.used) {
      if (this.used.size <= this.settings.maxFiles) break;
      const path = this.files.target(oldest);
      accessing('write', oldest, path, () => fs.rmSync(path, { force: true }));
      this.used.delete(oldest);
    }
    return first;
  }

  end(): void {
    if (this.oneAFrame) this.close();
    else if (this.settings.flush) this.opened?.flush();
  }

  close(): void {
    const { opened, whole } = this;
    this.opened = this.whole = undefined;
    if (whole) whole.keep();
    else opened?.close();
  }

  /** After a failure, and before `close`. */
  abandon(): void {
    const { whole } = this;
    this.whole = undefined;
    whole?.discard();
  }
}

/** Changes a file in place, for formats whose header counts the frames. The file is whole between calls. */
export function editFile<T>(files: Files, name: string, flags: 'w+' | 'r+', edit: (descriptor: number) => T): T {
  const path = files.target(name);
  return accessing('write', name, path, () => {
    const descriptor = fs.openSync(path, flags);
    try {
      return edit(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

export function writeAt(descriptor: number, position: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;)
    done += fs.writeSync(descriptor, bytes, done, bytes.length - done, position + done);
}
