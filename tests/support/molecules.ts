/** A bent molecule of three charged atoms. */
export const WATER = `# three sites

3 atoms
2 bonds
1 angles

Coords

1 0.0 0.0 0.0
2 0.8 0.6 0.0
3 -0.8 0.6 0.0

Types

1 1
2 2
3 2

Charges

1 -0.8
2 0.4
3 0.4

Bonds

1 1 1 2
2 1 1 3

Angles

1 1 2 1 3
`;

/** A chain of four atoms with a fifth on the second, which has every kind of term. */
export const BRANCHED = `a branched chain

5 atoms
4 bonds
3 angles
2 dihedrals
1 impropers

Coords

1 0.0 0.0 0.0
2 1.0 0.1 0.0
3 1.5 1.0 0.1
4 2.4 1.1 0.6
5 1.4 -0.7 0.5

Types

1 1
2 1
3 2
4 2
5 1

Bonds

1 1 1 2
2 2 2 3
3 1 3 4
4 2 5 2

Angles

1 1 1 2 3
2 2 2 3 4
3 1 5 2 3

Dihedrals

1 1 1 2 3 4
2 2 5 2 3 4

Impropers

1 1 2 1 3 5
`;

export const MOLECULE_FILES = { 'water.mol': WATER, 'branched.mol': BRANCHED };

const ROOM = ['bond', 'angle', 'dihedral', 'improper'].map((kind) => `${kind}/types 2 extra/${kind}/per/atom 20`);

/** An empty box for these molecules, with a force field. */
export function molecularBox(shape = 'block 0 8 0 8 0 8') {
  return `atom_style full
region box ${shape}
create_box 2 box ${ROOM.join(' ')} extra/special/per/atom 200
molecule water water.mol
molecule branched branched.mol
mass 1 1.0
mass 2 1.5
pair_style lj/cut 2.5
pair_coeff * * 0.5 0.7
bond_style harmonic
bond_coeff 1 40 1.0
bond_coeff 2 30 1.1
angle_style harmonic
angle_coeff 1 10 110
angle_coeff 2 8 120
dihedral_style harmonic
dihedral_coeff 1 1.0 1 3
dihedral_coeff 2 0.5 -1 2
improper_style harmonic
improper_coeff * 2 20
`;
}

/** Eight of the branched molecules, some across the faces of the box, and eight of the bent ones between them. */
export function mixture(shape) {
  return `${molecularBox(shape)}lattice sc ${1 / 64} origin 0.05 0.1 0.05
create_atoms 0 box mol branched 31
lattice sc ${1 / 64} origin 0.55 0.6 0.55
create_atoms 0 box mol water 32
lattice none 1
`;
}
