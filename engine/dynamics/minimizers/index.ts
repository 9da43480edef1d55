export * from './fire.ts';
export * from './gradient.ts';
export * from './quickmin.ts';
