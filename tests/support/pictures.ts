// Looks at the pictures that scripts write, without the engine's own decoders.
import fs from 'node:fs';
import path from 'node:path';
import { PNG } from 'pngjs';

/** A PNG or a binary PPM. `at` gives [r, g, b], with x from the left and y from the bottom. */
export function picture({ directory }, name) {
  const bytes = fs.readFileSync(path.join(directory, name));
  if (name.endsWith('.png')) return pictureOf(PNG.sync.read(bytes), 4);
  const [header, width, height] = /^P6\s+(?:#.*\s+)*(\d+) (\d+)\s+(?:#.*\s+)*255\s/.exec(
    bytes.toString('latin1', 0, 200),
  );
  return pictureOf({ width: Number(width), height: Number(height), data: bytes.subarray(header.length) }, 3);
}

export function pictureOf({ width, height, data }, channels = 4) {
  const at = (x, y) => [0, 1, 2].map((channel) => data[channels * ((height - 1 - y) * width + x) + channel]);
  /** The pixels that pass a test, with their number, their mean position and their bounds. */
  const where = (test) => {
    const found = { count: 0, x: 0, y: 0, left: width, right: -1, bottom: height, top: -1 };
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        if (!test(at(x, y), x, y)) continue;
        found.count++;
        found.x += (x - found.x) / found.count;
        found.y += (y - found.y) / found.count;
        [found.left, found.right] = [Math.min(found.left, x), Math.max(found.right, x)];
        [found.bottom, found.top] = [Math.min(found.bottom, y), Math.max(found.top, y)];
      }
    }
    return { ...found, width: found.right - found.left + 1, height: found.top - found.bottom + 1 };
  };
  return { width, height, at, where };
}

export const is = (color) => (pixel) => pixel.every((level, channel) => level === color[channel]);
export const isNot = (color) => (pixel) => !is(color)(pixel);
export const drawn = isNot([0, 0, 0]);

/** Light from all around and nothing else, under which everything has exactly its own colour. */
export const FLAT = 'lights 1 0 0 0';

/** A cube of side 10 with atoms given as 'type x y z'. */
export function cube(atoms = [], types = 4, box = '') {
  const made = atoms.map((atom) => `create_atoms ${atom.replace(' ', ' single ')}\n`).join('');
  return `region cube block 0 10 0 10 0 10\ncreate_box ${types} cube ${box}\nmass * 1\n${made}`;
}

/** Looks down on that cube, which then fills the picture: x is to the right, y is up, and a unit is 20 pixels. */
export const FROM_ABOVE = 'size 200 200 view 0 0 up 0 1 0 zoom 2 box no 0';
