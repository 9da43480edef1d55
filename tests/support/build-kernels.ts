export { buildKernels as setup } from '../../tools/build-kernels.mjs';
