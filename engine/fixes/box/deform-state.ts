/** What a restart file keeps of fix deform: the box when it was first defined, in a record for each part of the box. */
import { ScriptError } from '../../../language/errors.ts';
import type { ReadonlyVector } from '../../math/vector.ts';
import type { DeformStyle } from './deform-paths.ts';

export interface Shape {
  readonly lo: ReadonlyVector;
  readonly parts: readonly number[];
}

/** Places in a record. The first has two integers: the style, and how `volume` depends on the other lengths. */
const SLOT = { lo: 12, hi: 13, tilt: 20, volume: 27, size: 34 };
const STYLES = [undefined, 'final', 'delta', 'scale', 'vel', 'erate', 'trate', 'volume', 'wiggle', 'variable'];

type Styles = readonly (DeformStyle | undefined)[];

function styleSlot(styles: Styles, part: number): number {
  const others = styles.slice(0, 3).filter((style, axis) => style && axis !== part);
  const paired = others.some((style) => style?.kind === 'volume');
  const dependence = styles[part]?.kind !== 'volume' || others.length < 2 ? 0 : paired ? 2 : 1;
  return new Float64Array(Int32Array.of(STYLES.indexOf(styles[part]?.kind), dependence).buffer)[0];
}

export function savedShape({ lo, parts }: Shape, styles: Styles): number[] {
  return parts.flatMap((size, part) => {
    const record = new Array<number>(SLOT.size).fill(0).with(0, styleSlot(styles, part));
    if (part >= 3) return record.with(SLOT.tilt, size);
    return record
      .with(SLOT.lo, lo[part])
      .with(SLOT.hi, lo[part] + size)
      .with(SLOT.volume, parts[0] * parts[1] * parts[2]);
  });
}

export function restoredShape(values: readonly number[], styles: Styles, id: string): Shape {
  const at = (part: number, slot: number): number => values[SLOT.size * part + slot];
  if (values.length < SLOT.size * styles.length || styles.some((_, part) => at(part, 0) !== styleSlot(styles, part))) {
    throw new ScriptError(`Fix ${id} deformed the box in other ways when the restart file was written.`, {
      hint: 'Give it the same styles, or another ID to start afresh.',
    });
  }
  return {
    lo: [at(0, SLOT.lo), at(1, SLOT.lo), at(2, SLOT.lo)],
    parts: styles.map((_, part) => (part < 3 ? at(part, SLOT.hi) - at(part, SLOT.lo) : at(part, SLOT.tilt))),
  };
}
