// A small packing of spheres, and every pair style for them. They have no energy, so FORCE_STYLES cannot take them.
export const GRAIN_STYLES = {
  'gran/hooke': 'pair_style gran/hooke 2000 NULL 20 NULL 0.5 1',
  'gran/hooke/history': 'pair_style gran/hooke/history 2000 NULL 20 NULL 0.5 1',
  'gran/hooke/history without tangential damping': 'pair_style gran/hooke/history 2000 700 20 5 0.2 0',
  'gran/hertz/history': 'pair_style gran/hertz/history 8000 3000 60 25 0.4 1',
  'gran/hertz/history with limited damping': 'pair_style gran/hertz/history 8000 NULL 300 NULL 0.4 1 limit_damping',
};

/** Spheres of two sizes that move, spin and touch. The small skin has the list built again many times. */
export function grains({ boundary = 'p p p', dimension = 3, units = 'lj' } = {}) {
  const flat = dimension === 2;
  return `units ${units}
dimension ${dimension}
atom_style sphere
boundary ${boundary}
comm_modify vel yes
lattice ${flat ? 'sq' : 'sc'} 1.0 origin 0.5 0.5 ${flat ? 0 : 0.5}
region box block -2 2 -2 2 ${flat ? '-0.5 0.5' : '-2 2'}
create_box 2 box
create_atoms 1 box
set group all type/fraction 2 0.4 71
set type 1 diameter 1.04
set type 2 diameter 0.9
set type 2 density 2.5
set type 1 omega ${flat ? '0 0' : '1 -2'} 3
displace_atoms all random 0.03 0.03 ${flat ? 0 : 0.03} 19 units box
velocity all create 1.0 57
neighbor 0.05 bin
timestep 0.001
compute spin all erotate/sphere
thermo 50
thermo_style custom step atoms ke c_spin pxx pyy pzz pxy pxz pyz fnorm
`;
}
