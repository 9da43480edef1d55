import { type Arg, leaf, triple } from '../../../language/grammar/index.ts';
import { defineCommand } from '../../definitions.ts';
import type { Face } from '../../system/box.ts';

const choices = {
  p: 'Periodic: an atom that leaves comes back on the other side.',
  f: 'Fixed: an atom that leaves is lost.',
  s: 'Shrink-wrapped: the face follows the outermost atom.',
  m: 'Shrink-wrapped, but never inside the box as first given.',
};

/** One letter for both faces, or one each for the lower and the upper. */
export const boundaryFaces: Arg<[Face, Face][]> = triple((axis) =>
  leaf({ role: 'choice', choices }, `${axis} boundary`, (word, reader) => {
    if (!/^[pfsm]{1,2}$/.test(word)) reader.fail(`A boundary is p, f, s or m, or two of them, but this is ${word}.`);
    const faces = [word[0], word.at(-1)] as [Face, Face];
    if ((faces[0] === 'p') !== (faces[1] === 'p')) reader.fail('A boundary is periodic on both sides or on neither.');
    return faces;
  }),
);

export const boundary = defineCommand({
  name: 'boundary',
  summary: 'Says what happens at the faces of the box, along x, y and z.',
  order: 'before box',
  args: { faces: boundaryFaces },
  run({ faces }, { box }) {
    box.faces = faces;
  },
});
