/** Surfaces of triangles in STL files, binary or text. */
import { ScriptError } from '../../language/errors.ts';
import { isNumber } from '../../language/grammar/index.ts';
import { type Vector, vector } from '../math/vector.ts';
import { readableText } from './text.ts';

export type Triangle = readonly [Vector, Vector, Vector];

const HEADER_BYTES = 84;
const FACET_BYTES = 50;

function fromText(text: string, name: string): Triangle[] {
  if (!/^\s*solid/i.test(text)) throw new ScriptError(`${name} is not an STL file, or is cut short.`, { word: name });
  const triangles: Triangle[] = [];
  let corners: Vector[] = [];
  for (const [k, line] of text.split(/\r\n|\r|\n/).entries()) {
    const [keyword, ...values] = line.trim().toLowerCase().split(/\s+/);
    const fail = (problem: string): never => {
      throw new ScriptError(`${name} line ${k + 1} ${problem}.`, { word: name });
    };
    if (keyword === 'vertex') {
      if (values.length !== 3 || !values.every(isNumber)) fail('must have three numbers after vertex');
      corners.push(vector((axis) => Number(values[axis])));
    } else if (keyword === 'endfacet') {
      if (corners.length !== 3) fail(`ends a facet of ${corners.length} vertices, not 3`);
      triangles.push([corners[0], corners[1], corners[2]]);
      corners = [];
    }
  }
  if (corners.length > 0 || !/endsolid/i.test(text)) throw new ScriptError(`${name} is cut short.`, { word: name });
  return triangles;
}

/** A binary file may begin with "solid" too, so it is told by its length. */
export function parseStl(bytes: Buffer, name: string): Triangle[] {
  const count = bytes.length < HEADER_BYTES ? -1 : bytes.readUInt32LE(HEADER_BYTES - 4);
  if (bytes.length !== HEADER_BYTES + FACET_BYTES * count) return fromText(readableText(bytes), name);
  return Array.from({ length: count }, (_, facet): Triangle => {
    const corner = (k: number): Vector =>
      vector((axis) => bytes.readFloatLE(HEADER_BYTES + FACET_BYTES * facet + 12 * k + 4 * axis));
    return [corner(1), corner(2), corner(3)];
  });
}
