export * from './neighbor.ts';
export * from './pair.ts';
export * from './bonded.ts';
export * from './kspace.ts';
