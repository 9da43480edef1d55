import { type FileEntry, isPicture } from '../../main/protocol/pictures.ts';
import { nameOf } from '../files/names.ts';

export interface Frame {
  /** Its number among the run's entries or, for a file that the user has opened, its path. */
  readonly entry: number | string;
  readonly name: string;
  readonly step?: number;
}

export interface Sequence {
  readonly key: string;
  /** The files' name with a * for their number, and the dump's ID if that is known. */
  readonly title: string;
  readonly frames: Frame[];
}

export function sequenceOfFiles(paths: readonly string[]): Sequence {
  const frames = paths.map((path) => ({ entry: path, name: nameOf(path) }));
  const { name } = frames[0];
  return { key: 'opened', title: frames.length > 1 ? name.replace(/\d+(?=\D*$)/, '*') : name, frames };
}

/** The pictures that a run has written, a sequence for each dump. */
export class Gallery {
  readonly sequences: Sequence[] = [];
  /** Where in its sequence each file is. One that is written again keeps its place. */
  private readonly places = new Map<string, number>();

  /** A picture that does not say which dump it is from joins those whose names differ only in their last number. */
  add(entry: number, file: FileEntry): void {
    if (!isPicture(file)) return;
    const { path, frame } = file;
    const varying = frame ? `0*${frame.step}` : String.raw`\d+(?=[^\d\\/]*$)`;
    const pattern = path.replace(new RegExp(String.raw`^(.*\D)${varying}`), '$1*');
    const key = frame ? `dump ${frame.dump}` : pattern;
    const [name, general] = [path, pattern].map(nameOf);
    let sequence = this.sequences.findLast((known) => known.key === key);
    if (!sequence)
      this.sequences.push((sequence = { key, title: frame ? `${frame.dump}: ${general}` : general, frames: [] }));
    const place = this.places.get(`${key}\0${path}`) ?? sequence.frames.length;
    this.places.set(`${key}\0${path}`, place);
    sequence.frames[place] = { entry, name, step: frame?.step };
  }
}
