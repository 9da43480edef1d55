export * from './neighbor.ts';
export * from './pair.ts';
export { bondedCoefficients, bondedStyles, dielectric, specialBonds } from './bonded.ts';
export * from './pair-write.ts';
export * from './kspace.ts';
