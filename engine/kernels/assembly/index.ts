// Every kernel has the form `(job: SomeJob, part: i32, parts: i32): void`. The fields of its job class become the
// typed arguments of `Kernels.run`. Parts run in any order, on any thread, and must not write to the same memory.
export { fft, filterSpectrum } from './fft';
export { gatherField, mergeMeshes, spreadCharges } from './mesh';
export { drift, kick } from './integrate';
export * from './bins';
export * from './constraints';
export { resolveContacts } from './contact';
export * from './grains';
export * from './langevin';
export { blendVectors, kineticTensor, mapVectors } from './motion';
export * from './watch';
export { buildList } from './list';
export * from './many-body/eam';
export * from './many-body/stillinger-weber';
export * from './many-body/tersoff';
export * from './pairs/exponential';
export * from './pairs/lennard-jones';
export { roughenSites } from './pairs/pruning';
export * from './pairs/soft';
export * from './pairs/table';
export { collectForces, collectTallies, copyToSites, updateSites } from './sites';
export { castRays } from './picture/cast';
export { occlude } from './picture/occlusion';
export { shade } from './picture/shade';
export { cosineAngle, harmonicAngle } from './bonded/angles';
export { feneBond, morseBond, quarticBond, tableBond } from './bonded/bonds';
export * from './bonded/class2';
export * from './bonded/torsions';
