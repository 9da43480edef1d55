/** The last part of a path, on any system. */
export const nameOf = (path: string): string => path.replace(/^.*[\\/]/, '');
