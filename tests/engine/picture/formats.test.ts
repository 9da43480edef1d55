import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { decodeImage } from '../../../engine/formats/image.ts';
import { cube, picture, pictureOf } from '../../support/pictures.ts';
import { failure, simulate } from '../../support/simulate.ts';

const SCENE = cube(['1 3 5 5', '2 6 6 6']);

test.each([
  ['a.ppm', '5036', 0],
  ['a.pic', '5036', 0],
  ['a.ppm.gz', '1f8b', 0],
  ['a.PNG', '8950', 0],
  ['a.tga', '0000', 0],
  ['a.jpg', 'ffd8', 2],
  ['a.jpeg', 'ffd8', 2],
])('%s begins with %s and holds the picture', (name, magic, loss) => {
  const result = simulate(
    SCENE + ['a.png', name].map((file) => `write_dump all image ${file} type type size 301 77 zoom 2\n`).join(''),
  );
  const bytes = fs.readFileSync(path.join(result.directory, name));
  expect(bytes.toString('hex', 0, 2)).toBe(magic);
  const [wanted, read] = [picture(result, 'a.png'), pictureOf(decodeImage(bytes, name))];
  let error = 0;
  wanted.where((pixel, x, y) => pixel.forEach((level, channel) => (error += Math.abs(level - read.at(x, y)[channel]))));
  expect([read.width, read.height]).toEqual([301, 77]);
  expect(error / (3 * 301 * 77)).toBeLessThanOrEqual(loss);
});

const tga = (kind, bits, flags, ...body) =>
  Buffer.from([0, 0, kind, ...Array(9).fill(0), 1, 0, 2, 0, bits, flags, ...body]);

test.each([
  ['a.ppm', Buffer.from('P3\r\n# made by hand\r\n1 2\r\n15\r\n15 15 15\r\n3 3 3')],
  ['a.ppm', Buffer.from('P5 1 2 255\n\xff\x33', 'latin1')],
  ['a.ppm', gzipSync(Buffer.from(`P6\n1 2\n65535\n${'\xff'.repeat(6)}${'\x33'.repeat(6)}`, 'latin1'))],
  ['a.ppm', Buffer.from('\ufeffP2 1 2 5 5 1', 'utf16le')],
  ['a.tga', tga(2, 24, 0, 51, 51, 51, 255, 255, 255)],
  ['a.tga', tga(10, 32, 0x20, 0x80, 255, 255, 255, 0, 0, 51, 51, 51, 0)],
  ['a.tga', tga(3, 8, 0x20, 255, 51)],
])('case %#, %s, is read as white above grey', (name, bytes) => {
  expect([...decodeImage(bytes, name).data]).toEqual([255, 255, 255, 255, 51, 51, 51, 255]);
});

test.each([
  ['a.ppm', Buffer.from('P6 9 9 255\nabc'), /cut short/],
  ['a.ppm', Buffer.from('P6 0 0 255\n'), /no pixels/],
  ['a.tga', tga(10, 24, 0, 1, 1, 2, 3), /cut short/],
  ['a.tga', tga(2, 16, 0), /24-bit/],
  ['a.png', Buffer.from('89504e470d0a1a0a00', 'hex'), /Cannot read the picture a.png/],
  ['a.png', Buffer.from('89504e470d0a1a0a0000000d494844520000800000008000', 'hex'), /32768 by 32768 pixels/],
  ['a.ppm', Buffer.from('P6 9000 9000 255\n'), /the limit is 67,108,864/],
  ['a.jpg', Buffer.from('ffd8ff', 'hex'), /Cannot read the picture a.jpg/],
])('case %#, a damaged %s, is refused', (name, bytes, message) => {
  expect(() => decodeImage(bytes, name)).toThrow(message);
});

test('without ffmpeg, dump movie says so at once', () => {
  vi.stubEnv('PATH', '');
  onTestFinished(() => vi.unstubAllEnvs());
  expect(failure(`${SCENE}dump m all movie 10 a.mp4 type type`)).toMatchObject({
    underlined: 'movie',
    message: expect.stringContaining('needs the program ffmpeg'),
    hint: expect.stringContaining('dump image'),
  });
});
