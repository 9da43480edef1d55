// Pictures that LAMMPS can draw too. Atoms alone are drawn unless a case says otherwise.
const GAS = `create_atoms 1 random 60 11 NULL\ncreate_atoms 2 random 40 12 NULL\nmass * 1\n`;
const BLOCK = `region cell block -3 9 2 10 1 16\ncreate_box 2 cell\n${GAS}`;

export const CAMERA_CASES = [
  ['the default view', BLOCK, ''],
  ['an oblong picture with odd sides', BLOCK, 'size 401 255 view 110 -70 zoom 1.4'],
  ['a centre and an up direction', BLOCK, 'view 35 200 center s 0.3 0.6 0.4 up 1 -2 0.5 zoom 2.2'],
  ['a view from the top', BLOCK, 'view 0 40'],
  ['a view from the bottom', BLOCK, 'view 180 40'],
  ['a camera among the atoms', BLOCK, 'zoom 12 adiam 0.6'],
  [
    'variables',
    `${BLOCK}variable a equal 77\nvariable b equal 0.7\n`,
    'view v_a v_a zoom v_b center d v_b 0.5 0.5 up v_b 0 1',
  ],
  ['sizes by element and by value', `${BLOCK}variable d atom z/9\n`, 'zoom 1.3', 'element v_d', 'element O Cu'],
  ['sizes by element', BLOCK, 'zoom 1.3', 'element element', 'element Al S'],
  ['the box', BLOCK, 'box yes 0.04'],
  ['a tilted box', `region cell prism 0 10 0 8 0 9 4 -3 2\ncreate_box 2 cell\n${GAS}`, 'box yes 0.03'],
  ['two dimensions', `dimension 2\nregion cell block 0 20 0 14 -0.5 0.5\ncreate_box 2 cell\n${GAS}`, 'box yes 0.02'],
].map(([name, system, keywords, style = 'type type', modify = '']) => ({
  name,
  /** Writes NAME0.ppm. The background has a colour that no lit atom can have. */
  script: (file) => `${system}dump d all image 1 ${file}*.ppm ${style} box no 0 ${keywords}
dump_modify d backcolor magenta acolor 2 blue boxcolor yellow ${modify}
run 0
`,
}));

/** The share of the pixels drawn in either picture that are drawn in both, and their mean difference in level. */
export function agreement(a, b) {
  const covered = ([red, green, blue]) => red !== 255 || green !== 0 || blue !== 255;
  let difference = 0;
  const both = a.where((pixel, x, y) => {
    const other = b.at(x, y);
    if (!covered(pixel) || !covered(other)) return false;
    pixel.forEach((level, channel) => (difference += Math.abs(level - other[channel]) / 3));
    return true;
  });
  const either = a.where((pixel, x, y) => covered(pixel) || covered(b.at(x, y)));
  return { pixels: both.count, overlap: both.count / either.count, difference: difference / both.count };
}
