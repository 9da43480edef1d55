export * from './pair/coul.ts';
export * from './pair/lj-charmm.ts';
export { ljCut, ljCutCoulCut, ljCutCoulLong } from './pair/lj-cut.ts';
export * from './bonded/angles.ts';
export * from './bonded/bonds.ts';
export { charmmDihedral, harmonicDihedral, oplsDihedral } from './bonded/dihedrals.ts';
export * from './bonded/impropers.ts';
export * from './bonded/zero.ts';
