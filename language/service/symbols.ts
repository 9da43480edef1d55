/** What a script has defined at each moment. Time counts the commands that have been followed. */
import type { IdKind, TypeKind } from '../grammar/index.ts';
import type { UnitStyle } from '../quantities.ts';
import { lastWhere } from '../source.ts';
import type { Command } from './command.ts';
import type { Site } from './findings.ts';

/** `guess`: it is one word, but perhaps not this one. `open`: it may be any number of words. */
export type Certainty = 'exact' | 'guess' | 'open';

export interface Entry {
  readonly kind: IdKind;
  readonly name: string;
  /** It holds for the commands after this one. */
  readonly time: number;
  readonly state: 'defined' | 'maybe' | 'deleted';
  /** The command that defined it, or deleted it, and the ID in that command. What is built in has neither. */
  readonly command?: Command;
  readonly site?: Site;
  readonly style?: string;
  /** For a variable: the words after its style, and how far they can be trusted. */
  readonly values?: readonly string[];
  readonly certainty?: Certainty;
}

export class Symbols {
  private readonly histories = new Map<IdKind, Map<string, Entry[]>>();

  add(entry: Entry): void {
    const names = this.histories.get(entry.kind) ?? new Map<string, Entry[]>();
    this.histories.set(entry.kind, names);
    const history = names.get(entry.name);
    if (history) history.push(entry);
    else names.set(entry.name, [entry]);
  }

  history(kind: IdKind, name: string): readonly Entry[] {
    return this.histories.get(kind)?.get(name) ?? [];
  }

  /** The last thing that happened to a name before `time`, be it a deletion. */
  latest(kind: IdKind, name: string, time = Infinity): Entry | undefined {
    const history = this.history(kind, name);
    return history[lastWhere(history.length, (k) => history[k].time < time)];
  }

  find(kind: IdKind, name: string, time = Infinity): Entry | undefined {
    const entry = this.latest(kind, name, time);
    return entry?.state === 'deleted' ? undefined : entry;
  }

  /** The definition in force or, for a name that is used before it is defined or after it is deleted, the nearest. */
  nearest(kind: IdKind, name: string, time: number): Entry | undefined {
    const definitions = this.history(kind, name).filter(({ state }) => state !== 'deleted');
    return this.find(kind, name, time) ?? definitions.find((entry) => entry.time >= time) ?? definitions.at(-1);
  }

  all(kind: IdKind, time = Infinity): Entry[] {
    return [...(this.histories.get(kind)?.keys() ?? [])].flatMap((name) => this.find(kind, name, time) ?? []);
  }
}

/** The settings in force. One that is undefined is not known. */
export interface Setup {
  readonly box?: boolean;
  readonly units?: UnitStyle;
  /** Whether the script chose them. If not, one that includes it may have. */
  readonly unitsChosen?: boolean;
  readonly dimension?: number;
  readonly timestep?: number;
  /** By what comes before `_style`: pair, bond, kspace, atom. */
  readonly styles: Readonly<Partial<Record<string, string>>>;
  readonly typeCounts: Readonly<Partial<Record<TypeKind, number>>>;
  readonly typeLabels: Readonly<Partial<Record<TypeKind, ReadonlyMap<string, number>>>>;
  /** The kinds of which there may be IDs that cannot be known from the text. */
  readonly open: readonly IdKind[];
}

/** All that one command can know of those before it. */
export interface Moment {
  readonly time: number;
  readonly setup: Setup;
  readonly symbols: Symbols;
}
