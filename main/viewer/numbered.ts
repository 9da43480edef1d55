/** Families of files, such as `melt-0.png` and `melt-100.png`, whose names differ only in their last number. */
import { readdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';

const LAST_NUMBER = /\d+(?=[^\d\\/]*$)/;

export const patternOf = (path: string): string => path.replace(LAST_NUMBER, '*');

/** In the order of their numbers, with the file itself among them. Links are left out, as they may lead anywhere. */
export async function familyOf(path: string): Promise<string[]> {
  const [folder, own] = [dirname(path), basename(path)];
  if (!LAST_NUMBER.test(own)) return [path];
  const pattern = patternOf(own);
  const numberOf = (name: string): number => Number(LAST_NUMBER.exec(name)?.[0]);
  const others = (await readdir(folder, { withFileTypes: true }))
    .filter((entry) => entry.isFile() && entry.name !== own && entry.name !== pattern)
    .map(({ name }) => name)
    .filter((name) => patternOf(name) === pattern);
  return [own, ...others].sort((a, b) => numberOf(a) - numberOf(b)).map((name) => join(folder, name));
}
