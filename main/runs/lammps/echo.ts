/**
 * Follows LAMMPS through a script by the commands that it echoes. It echoes each as written, and then again after each
 * `$` that it replaces. Whether a `jump` or a branch is taken shows only in what comes next, so all ways are kept open.
 */
import { splitWords } from '../../../language/lexer.ts';
import type { Place } from '../../../language/source.ts';
import { nextSubstitution } from '../../../language/substitution.ts';
import type { Step } from './script-copy.ts';

const MAX_WAYS = 8;

interface Way {
  readonly steps: readonly Step[];
  /** Absent for the quoted commands of `if` and `run ... every`, of which any may come, and more than once. */
  readonly next?: number;
  readonly parent?: Way;
}

export interface EchoListener {
  /** `words` are those after substitution. */
  command(words: readonly string[], place: Place | undefined): void;
  /** The steps of a file that the script goes into, if they can be had. */
  open(name: string): readonly Step[] | undefined;
}

/** A file in another encoding is echoed as its bytes, so only ASCII is compared. */
const keyOf = (line: string): string =>
  line
    .split('\n', 1)[0]
    .replace(/[^!-~]+/g, ' ')
    .trim();

const keys = new WeakMap<Step, string>();

function matches(step: Step | undefined, key: string): step is Step {
  if (step && !keys.has(step)) keys.set(step, keyOf(step.line));
  return step !== undefined && keys.get(step) === key;
}

/** An outer file's next step counts too: that is how the trail is found again after a file that could not be read. */
function advance(from: Way, key: string): { step: Step; way: Way } | undefined {
  for (let way: Way | undefined = from; way; way = way.parent) {
    const { steps, next } = way;
    const step = next === undefined ? steps.find((other) => matches(other, key)) : steps.at(next);
    if (matches(step, key)) return { step, way: next === undefined ? way : { ...way, next: next + 1 } };
  }
  return undefined;
}

export class EchoFollower {
  /** The last one that was echoed. */
  step?: Step;
  private ways: Way[];
  /** The command in hand, as far as it has been substituted, and the lines so far of its next echo. */
  private reading?: { text: string; lines: string[]; isFirst: boolean };

  constructor(
    steps: readonly Step[],
    private readonly listener: EchoListener,
  ) {
    this.ways = [{ steps, next: 0 }];
  }

  /** Whether the line is an echo. */
  take(line: string): boolean {
    if (this.reading && /^(WARNING|ERROR)/.test(line)) return false;
    if (this.reading && this.continues(line)) return true;
    const key = keyOf(line);
    const moves = this.ways.flatMap((way) => advance(way, key) ?? []);
    if (moves.length === 0) return false;
    this.ways = moves.map(({ way }) => way);
    this.step = moves[0].step;
    this.reading = { text: this.step.text, lines: [], isFirst: true };
    return this.continues(line);
  }

  private continues(line: string): boolean {
    const { reading } = this;
    if (!reading) return false;
    const { text, lines, isFirst } = reading;
    if (!isFirst && lines.length === 0 && !keyOf(line).startsWith(keyOf(text.split('$', 1)[0]))) {
      this.execute(text);
      return false;
    }
    if (lines.push(line) < text.split('\n').length) return true;
    this.reading = { text: isFirst ? text : lines.join('\n'), lines: [], isFirst: false };
    if (!nextSubstitution(this.reading.text, 0)) this.execute(this.reading.text);
    return true;
  }

  private execute(text: string): void {
    this.reading = undefined;
    const words = splitWords(text).words.map((word) => word.text);
    const place = this.step?.place;
    if (words.length === 0) return;
    this.listener.command(words, place);
    const [name, file = ''] = words;
    if (name === 'include') {
      const steps = this.listener.open(file) ?? [];
      this.ways = this.ways.map((parent) => ({ steps, next: 0, parent }));
    } else if (name === 'jump') {
      const jumped = this.ways.flatMap((way) => this.jump(way, file, words.at(2)));
      this.ways = [...jumped, ...this.ways].slice(0, MAX_WAYS);
    } else if (name === 'if' || (name === 'run' && words.includes('every'))) {
      const steps = words.slice(2).map((word) => ({ line: word, text: word, place }));
      this.ways = this.ways.map((parent) => ({ steps: steps.filter(({ text }) => /^\s*[a-z$]/.test(text)), parent }));
    }
  }

  /** The lines up to the label are not echoed, and neither is the label. */
  private jump(from: Way, file: string, label?: string): Way[] {
    let way = from;
    while (way.next === undefined && way.parent) way = way.parent;
    const steps = file === 'SELF' ? way.steps : (this.listener.open(file) ?? []);
    const isLabel = ({ text }: Step): boolean => text.trim().replace(/\s+/, ' ') === `label ${label}`;
    return [{ steps, next: label === undefined ? 0 : steps.findIndex(isLabel) + 1, parent: way.parent }];
  }
}
