import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXAMPLES_FOLDER } from '../installation.ts';
import type { Example } from '../protocol/files.ts';
import { fromStored } from './text-format.ts';

/** The bundled scripts. The comment on the first line of each is its title. */
export function bundledExamples(): Example[] {
  return readdirSync(EXAMPLES_FOLDER).map((name) => {
    const { text } = fromStored(readFileSync(join(EXAMPLES_FOLDER, name)));
    return { name, title: /^# (.*)/.exec(text)?.[1] ?? name, text };
  });
}
