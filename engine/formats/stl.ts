/** Surfaces of triangles in STL files, binary or text. */
import { ScriptError } from '../../language/errors.ts';
import { type Vector, vector } from '../math/vector.ts';
import { numberAt } from './potentials/values.ts';
import { Rows } from './rows.ts';

export type Triangle = readonly [Vector, Vector, Vector];

const HEADER_BYTES = 84;
const FACET_BYTES = 50;

function fromText(rows: Rows): Triangle[] {
  const { name } = rows;
  const keyword = (): string => rows.word(0).toLowerCase();
  if (!rows.next() || !keyword().startsWith('solid'))
    throw new ScriptError(`${name} is not an STL file, or is cut short.`, { word: name });
  const triangles: Triangle[] = [];
  let corners: Vector[] = [];
  let ended = false;
  while (rows.next()) {
    ended ||= keyword().startsWith('endsolid');
    if (keyword() === 'vertex') {
      if (rows.count !== 4) rows.fail('must have three numbers after vertex.');
      corners.push(vector((axis) => numberAt(rows, axis + 1, 'coordinate')));
    } else if (keyword() === 'endfacet') {
      if (corners.length !== 3) rows.fail(`ends a facet of ${corners.length} vertices, not 3.`);
      triangles.push([corners[0], corners[1], corners[2]]);
      corners = [];
    }
  }
  if (corners.length > 0 || !ended) throw new ScriptError(`${name} is cut short.`, { word: name });
  return triangles;
}

/** A binary file may begin with "solid" too, so it is told by its length. */
export function parseStl(bytes: Buffer, name: string, warn: (message: string) => void): Triangle[] {
  const count = bytes.length < HEADER_BYTES ? -1 : bytes.readUInt32LE(HEADER_BYTES - 4);
  if (bytes.length !== HEADER_BYTES + FACET_BYTES * count) return fromText(new Rows(name, bytes, warn));
  return Array.from({ length: count }, (_, facet): Triangle => {
    const corner = (k: number): Vector =>
      vector((axis) => bytes.readFloatLE(HEADER_BYTES + FACET_BYTES * facet + 12 * k + 4 * axis));
    return [corner(1), corner(2), corner(3)];
  });
}
