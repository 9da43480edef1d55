import fs from 'node:fs';
import { expect, test } from 'vitest';
import { is, picture } from '../support/pictures.ts';
import { simulate } from '../support/simulate.ts';
import { installedFolder } from './lammps.ts';

const SCRIPT = `variable last index 20
units real
atom_style full
pair_style lj/charmm/coul/long 8 10
kspace_style pppm 1e-4
bond_style harmonic
angle_style charmm
dihedral_style charmm
improper_style harmonic
read_data data.peptide
timestep 2
fix rigid all shake 1e-4 10 0 b 4 6 8 10 12 14 18 a 31
fix bath all nvt temp 275 275 100 tchain 1

group solute type 1:12
displace_atoms all move $((xlo+xhi)/2-xcm(solute,x)) $((ylo+yhi)/2-xcm(solute,y)) $((zlo+zhi)/2-xcm(solute,z))
group shell dynamic solute every 10 include molecule within 3.5
group givers type 5 9
group takers type 3 5 9 12
group water type 13
group protons type 4 10 14
compute given all hbond/local 3.5 30 givers water protons
compute taken all hbond/local 3.7 30 water takers protons

variable done equal step/v_last
variable shown equal count(shell)
fix bar all graphics/objects 10 progbar 1 2 y 80 54.7 28 20 0.4 v_done 0
fix caption all graphics/labels 10 text "$(c_given:%.0f) out, $(c_taken:%.0f) in" 100 380 0 backcolor black
dump frames shell image 10 shell-*.png element element size 400 400 view 90 0 zoom 1.7 box no 0 bond atom 0.3 &
  fsaa yes ssao yes 7 0.6 shiny 0 compute given const -0.4 0.4 compute taken const -0.4 0.4 &
  fix bar type 0 0 fix caption const 1 0
dump_modify frames element C C O H N C C C O H H S O H pad 2 backcolor white &
  ccolor given cyan ccolor taken magenta acolor 2 lime
thermo_style custom step c_given c_taken v_shown
thermo 10
run \${last}
`;

const cyan = ([red, green, blue]) => red < 10 && green > 60 && green === blue;
const magenta = ([red, green, blue]) => green < 10 && red > 60 && red === blue;

test("the peptide's frames show its hydrogen bonds, their numbers and the run's progress", () => {
  const files = {
    'data.peptide': fs.readFileSync(`${installedFolder('lammps-examples', 'examples')}/peptide/data.peptide`),
  };
  const result = simulate(SCRIPT, { files });
  expect(result.rows[0]).toEqual({ Step: 0, c_given: 6, c_taken: 10, v_shown: 360 });
  const frames = ['00', '10', '20'].map((step) => picture(result, `shell-${step}.png`));

  // The box is 27.37 Å wide, so an ångström is 12.42 pixels, and the bar's 20 Å are 248.
  const filled = frames.map(({ where }) => where(([red, green, blue]) => green > 100 && red + blue < 10).width);
  expect(filled[0]).toBeLessThan(0);
  expect(filled.slice(1)).toEqual([expect.closeTo(124, -0.6), expect.closeTo(248, -0.6)]);

  // Each of the six arrows from the peptide begins near its hydrogen. The seventh atom is a hydrogen that has none.
  const start = simulate(SCRIPT.replace(/^run .*/m, 'run 0'), { files });
  const { atoms, box } = start.world;
  const hasArrow = (id) => {
    const [y, z] = [1, 2].map(
      (axis) => 200 + 12.42 * (atoms.x[4 * atoms.indexOf(id) + axis] - (box.lo[axis] + box.hi[axis]) / 2),
    );
    return frames[0].where((pixel, column, row) => Math.hypot(column - y, row - z) < 12 && cyan(pixel)).count > 0;
  };
  expect([19, 27, 32, 39, 53, 81, 75].map(hasArrow)).toEqual([true, true, true, true, true, true, false]);
  expect(frames[0].where(magenta).count).toBeGreaterThan(200);

  start.run('fix caption all graphics/labels 10 text "6 out, 10 in" 100 380 0 backcolor black');
  start.run(
    'write_dump all image words.png type type atom no bond none none box no 0 size 400 400 fix caption const 1 0 modify backcolor white',
  );
  const plate = ({ where }) => where((pixel, x, y) => x < 170 && y > 362 && is([0, 0, 0])(pixel));
  expect(plate(frames[0])).toEqual(plate(picture(start, 'words.png')));
});
