import { expect, test } from 'vitest';
import { Gallery } from '../../renderer/images/gallery.ts';

function sequencesOf(...files) {
  const gallery = new Gallery();
  files.forEach(([path, dump, step], entry) =>
    gallery.add(entry, { kind: 'file', path, frame: dump && { dump, step } }),
  );
  return gallery.sequences.map(({ title, frames }) => [title, frames.map(({ entry }) => entry)]);
}

test('frames go by their dump, whatever their names', () => {
  expect(sequencesOf(['/r/000-v2.pic', 'a', 0], ['/r/x0.png', 'b', 0], ['/r/100-v2.pic', 'a', 100])).toEqual([
    ['a: *-v2.pic', [0, 2]],
    ['b: x*.png', [1]],
  ]);
});

test('other pictures go by their names, and one that is written again keeps its place', () => {
  const names = ['t1-5.png', 't2-5.png', 't1-10.png', 'traj.5.dump', 'final.JPG', 't1-5.png'];
  expect(sequencesOf(...names.map((name) => [`C:\\run7\\${name}`]))).toEqual([
    ['t1-*.png', [5, 2]],
    ['t2-*.png', [1]],
    ['final.JPG', [4]],
  ]);
});
