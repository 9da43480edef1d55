import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXAMPLES_FOLDER } from '../installation.ts';
import type { Example } from '../protocol/files.ts';
import { fromStored } from './text-format.ts';

/** The bundled scripts. The comment on the first line of each is its title, and the next paragraph its summary. */
export function bundledExamples(): Example[] {
  return readdirSync(EXAMPLES_FOLDER)
    .sort()
    .map((name) => {
      const { text } = fromStored(readFileSync(join(EXAMPLES_FOLDER, name)));
      const [title, summary = ''] = text.split(/\n#?\n/).map((comment) => comment.replace(/(^|\n)# /g, ' ').trim());
      return { name, title, summary, text };
    });
}
