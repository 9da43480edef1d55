// Seeded damage to texts and bytes.
import { ParkMiller } from '../../engine/math/park-miller.ts';

export function dice(seed) {
  const generator = new ParkMiller(seed).skip(10);
  const below = (count) => Math.floor(generator.uniform() * count);
  return { below, pick: (list) => list[below(list.length)], chance: (share) => generator.uniform() < share };
}

export const EXTREME_INTEGERS = ['0', '-1', '1000000', '2000000000', '9007199254740991'];
export const EXTREME_NUMBERS = ['0', '-1', '1e-300', '1e-9', '1e9', '1e300', '-1e300'];

// prettier-ignore
const WORDS = [
  ...EXTREME_INTEGERS, ...EXTREME_NUMBERS, '', '1', '2', '0.5', '1e999', 'nan', 'inf', '1,5', '0x10', '\u22121',
  '*', '2*1', '1*2000000000', 'NULL', 'INF', '$', '${', '$(', '${a}', '$(1:%s)', 'v_a', 'c_a[0]', 'f_a[*]', '"', "'", '"""',
  '&', '#', '%', '%2000000000d', '__proto__', 'constructor', 'ITEM:', 'Atoms', 'N', '[]', '{}', 'null', 'x'.repeat(5000),
];
const CHARACTERS = [...'()[]{},.-+^*<>=!|&$#"\'\\ \t\n\r\0e9\u00a0\u201c\ufeff\ud800'];

const LINE_EDITS = [
  (lines, at) => lines.splice(at, 1),
  (lines, at) => lines.splice(at, 0, lines[at]),
  (lines, at, { pick }) => lines.splice(at, 0, pick(lines)),
  (lines, at, { below }) => lines.splice(below(lines.length), 0, ...lines.splice(at, 1)),
];

const replaceOne = (text, pattern, { pick }, replacement) => {
  const { index = 0, 0: found = '' } = pick([...text.matchAll(pattern)]) ?? {};
  return text.slice(0, index) + replacement(found) + text.slice(index + found.length);
};

const TEXT_EDITS = [
  (text, random) => replaceOne(text, /\S+/g, random, () => random.pick(WORDS)),
  (text, random) => replaceOne(text, /-?[\d.]+/g, random, () => random.pick(WORDS)),
  (text, random) => replaceOne(text, /\b\d+\b/g, random, () => random.pick([...EXTREME_INTEGERS, '1', '2', '3'])),
  (text, random) => replaceOne(text, /\w+/g, random, () => random.pick(text.split(/\W+/))),
  (text, random) => replaceOne(text, /[^]/g, random, (found) => random.pick(['', found]) + random.pick(CHARACTERS)),
  (text, random) => replaceOne(text, /\w*[^\w\s]|\S+ /g, random, (found) => found.repeat(random.pick([0, 2, 700]))),
  (text, random) => text.slice(0, random.below(text.length)),
  (text, random) => {
    const lines = text.split('\n');
    random.pick(LINE_EDITS)(lines, random.below(lines.length), random);
    return lines.join('\n');
  },
];

export function mutatedText(text, random) {
  const once = random.pick(TEXT_EDITS)(text, random);
  return random.chance(0.4) ? mutatedText(once, random) : once;
}

export function mutatedBytes(stored, random) {
  const { below, pick, chance } = random;
  const bytes = Buffer.from(stored);
  const at = below(bytes.length - 8);
  const edited = pick([
    () => (bytes[at] = below(256)),
    () => (bytes[at] ^= 1 << below(8)),
    () => bytes.writeInt32LE(pick([0, -1, 1, 2, 1000, 2 ** 20, 2 ** 31 - 1, -(2 ** 31)]), at),
    () => bytes.writeDoubleLE(pick([0, -1, NaN, Infinity, 1e300]), at),
    () => Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + pick([1, 4, 8, bytes.length]))]),
  ])();
  const once = Buffer.isBuffer(edited) ? edited : bytes;
  return once.length > 8 && chance(0.3) ? mutatedBytes(once, random) : once;
}
