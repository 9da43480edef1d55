import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { agreement, CAMERA_CASES } from '../support/camera-cases.ts';
import { cube, FLAT, FROM_ABOVE, is, picture, pictureOf } from '../support/pictures.ts';
import { failure, simulate } from '../support/simulate.ts';
import { lammps } from './lammps.ts';

test.each(CAMERA_CASES)("$name has LAMMPS's outlines and shading", ({ script }) => {
  const [ours, theirs] = [simulate, lammps].map((program) => picture(program(script('a')), 'a0.ppm'));
  expect([ours.width, ours.height]).toEqual([theirs.width, theirs.height]);
  const { pixels, overlap, difference } = agreement(ours, theirs);
  expect(pixels).toBeGreaterThan(3000);
  expect(overlap).toBeGreaterThan(0.995);
  expect(difference).toBeLessThan(1);
});

/** The frames of a picture or movie, as ffmpeg decodes them. */
function framesOf({ directory }, name, width, height) {
  const args = ['-v', 'error', '-i', `file:${name}`, '-f', 'rawvideo', '-pix_fmt', 'rgb24', 'pipe:1'];
  const bytes = execFileSync('ffmpeg', args, { cwd: directory, maxBuffer: 1 << 28 });
  const size = 3 * width * height;
  return Array.from({ length: bytes.length / size }, (_, k) =>
    pictureOf({ width, height, data: bytes.subarray(k * size) }, 3),
  );
}

const FLIGHT = `${cube(['1 1 5 5'])}velocity all set 1 0 0 units box\ntimestep 0.1\nfix move all nve\n`;
const reddish = ([red, green]) => red > 128 && green < 128;

test.each(['a.tga', 'a.jpg', 'a.png'])('ffmpeg reads %s', (name) => {
  const result = simulate(`${cube(['1 3 7 5'])}write_dump all image ${name} type type ${FROM_ABOVE} modify ${FLAT}`);
  const [{ where }] = framesOf(result, name, 200, 200);
  expect(where(name === 'a.jpg' ? reddish : is([255, 0, 0]))).toMatchObject({
    x: expect.closeTo(60, 0),
    y: expect.closeTo(140, 0),
  });
});

test.each(['film.mp4', '-odd: name.avi', 'film.gif', 'film.mpg'])(
  '%s shows the flight of an atom over two runs',
  (name) => {
    const result = simulate(
      `${FLIGHT}dump m all movie 10 "${name}" type type ${FROM_ABOVE}\ndump_modify m ${FLAT}\nrun 40\nrun 40\nundump m`,
    );
    const places = framesOf(result, name, 200, 200).map(({ where }) => Math.round(where(reddish).x / 20));
    expect(places).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9]);
  },
);

test('a movie has the frame rate asked for, and is complete when the script ends', () => {
  const result = simulate(
    `${FLIGHT}dump m all movie 10 a.mp4 type type size 99 51\ndump_modify m framerate 5 bitrate 500\nrun 90`,
  );
  result.engine.close();
  const args = ['-v', 'error', '-show_entries', 'stream=width,height,duration', '-of', 'csv=p=0', 'a.mp4'];
  expect(execFileSync('ffprobe', args, { cwd: result.directory, encoding: 'utf8' }).trim()).toBe('100,52,2.000000');
});

test.each([
  ['a.nonsense type type\nrun 100\nundump m', /ffmpeg could not write a.nonsense: .*format/s],
  ['no/a.mp4 type type\nrun 0', /folder does not exist/],
  ['a.mp4 type type\nrun 0\ndump_modify m framerate 3', /before the first frame/],
])('a movie %s is refused', (rest, message) => {
  expect(failure(`${FLIGHT}dump m all movie 10 ${rest}`).message).toMatch(message);
});
