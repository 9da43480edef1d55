// Every kernel has the form `(job: SomeJob, part: i32, parts: i32): void`. The fields of its job class become the
// typed arguments of `Kernels.run`. Parts run in any order, on any thread, and must not write to the same memory.
export { fft, filterSpectrum } from './fft';
export { gatherField, mergeMeshes, spreadCharges } from './mesh';
export { drift, kick, moved } from './integrate';
export { buildList } from './list';
export * from './many-body/eam';
export * from './many-body/stillinger-weber';
export * from './many-body/tersoff';
export * from './pairs/exponential';
export * from './pairs/lennard-jones';
export * from './pairs/soft';
export * from './pairs/table';
export { collectForces, collectTallies, copyToSites, countSites, placeSites, updateSites } from './sites';
export { castRays } from './picture/cast';
export { occlude } from './picture/occlusion';
export { shade } from './picture/shade';
