/** Values for index variables as people type them, and the runs that they stand for. */
import { z } from 'zod';

const MAX_SWEEP_RUNS = 1000;

/** For each variable, what was typed for it. A list keeps their order, which an object would not for names like `2`. */
export const overridesSchema = z.array(z.tuple([z.string(), z.string()])).max(1000);
export type Overrides = z.infer<typeof overridesSchema>;

/** A run's place in its sweep. */
export interface Membership {
  /** The same for all runs of one sweep. */
  readonly id: string;
  /** The sweep's folder, which holds those of its runs. */
  readonly folder: string;
  /** The script's folder. */
  readonly source: string;
  /** From 0. */
  readonly index: number;
  readonly count: number;
  /** The variables that differ among the runs, such as `T=1.5, seed=2`. */
  readonly label: string;
}

/** A run of a sweep works in a folder of its own, and any other in this one. */
export function scriptFolderOf(run: { readonly directory: string; readonly sweep?: Membership }): string {
  return run.sweep?.source ?? run.directory;
}

export interface SweepPoint {
  readonly variables: Record<string, string[]>;
  readonly label: string;
}

const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?`;
const TO = String.raw`\s*(?:\.\.|:)\s*`;
const RANGE = new RegExp(String.raw`^(${NUMBER})${TO}(${NUMBER})(?:(?:${TO}|\s+step\s+)(${NUMBER}))?$`, 'i');
const BROKEN_RANGE = new RegExp(`^${NUMBER}${TO}`, 'i');
/** Of a step: how far rounding may leave a value from the end of its range, or from 0. */
const SLACK = 1e-9;

function rangeOf(name: string, text: string): string[] | undefined {
  const match = RANGE.exec(text);
  if (!match && BROKEN_RANGE.test(text))
    throw new Error(`${name}: write a range as 1..5 or 1..2 step 0.25, or put quotes around ${text}.`);
  if (!match) return undefined;
  const [first, last] = [Number(match[1]), Number(match[2])];
  const given = match.at(3);
  const step = given === undefined ? (last < first ? -1 : 1) : Number(given);
  const count = Math.floor((last - first) / step + SLACK) + 1;
  if (step === 0 || !(count >= 1)) throw new Error(`${name}: a step of ${step} never leads from ${first} to ${last}.`);
  if (count === 1 && first !== last)
    throw new Error(`${name}: ${text} has only one value. Give a smaller step, as in 1..2 step 0.25.`);
  if (count > MAX_SWEEP_RUNS) throw new Error(`${name}: ${text} has more than ${MAX_SWEEP_RUNS} values.`);
  return Array.from({ length: count }, (_, i) => {
    const value = first + i * step;
    if (Math.abs(value) < SLACK * Math.abs(step)) return '0';
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(12)));
  });
}

/** What a variable is in each run. Commas part the runs, and spaces the values that `next` goes through in one. */
function alternativesOf(name: string, text: string): string[][] {
  if (!/^\w+$/.test(name))
    throw new Error(`${name || 'An empty name'} cannot name a variable: use letters, digits and underscores.`);
  const items: string[][] = [[]];
  for (const [token] of text.matchAll(/"[^"]*"|'[^']*'|,|[^\s,"'][^\s,]*|["']/g)) {
    if (token === '"' || token === "'") throw new Error(`${name}: a quote is not closed.`);
    if (token === ',') items.push([]);
    else items[items.length - 1].push(token);
  }
  return items.flatMap((words) => {
    if (words.length === 0) throw new Error(`${name}: a value is missing.`);
    const range = rangeOf(name, words.join(' ').replaceAll('\u2212', '-'));
    return range?.map((value) => [value]) ?? [words.map((word) => word.replace(/^(["'])(.*)\1$/s, '$2'))];
  });
}

/** Every combination of the values. The last variable changes fastest. */
export function sweepPoints(overrides: Overrides): SweepPoint[] {
  let points: SweepPoint[] = [{ variables: {}, label: '' }];
  for (const [name, text] of overrides) {
    if (Object.hasOwn(points[0].variables, name)) throw new Error(`${name} is set twice.`);
    const alternatives = alternativesOf(name, text);
    if (points.length * alternatives.length > MAX_SWEEP_RUNS)
      throw new Error(`These values make more than ${MAX_SWEEP_RUNS} runs, which is the most in one sweep.`);
    points = points.flatMap(({ variables, label }) =>
      alternatives.map((values) => ({
        variables: { ...variables, [name]: values },
        label: alternatives.length === 1 ? label : `${label && `${label}, `}${name}=${values.join(' ')}`,
      })),
    );
  }
  return points;
}
