import fs from 'node:fs';
import path from 'node:path';
import { builtinDefinitions } from '../../engine/builtins.ts';
import { splitWords, statements } from '../../language/lexer.ts';
import { LanguageService, textAt } from '../../language/service/service.ts';
import { placeOf } from '../../language/source.ts';

/** A service that sees these files, by their names, in the folder /project. */
export function serviceWith(files = {}) {
  const sources = new Map(
    Object.entries(files).map(([name, text]) => [`/project/${name}`, { name, path: `/project/${name}`, text }]),
  );
  return new LanguageService(builtinDefinitions(), {
    libraries: [],
    resolve: path.posix.resolve,
    exists: (file) => sources.has(file),
    read: (file) => sources.get(file),
    list: (folder) =>
      [...sources.keys()]
        .filter((file) => path.posix.dirname(file) === folder)
        .map((file) => ({ name: path.posix.basename(file), isFolder: false })),
  });
}

export const scriptOf = (text) => ({ name: 'in.test', path: '/project/in.test', folder: '/project', text });

export const scriptAt = (file, text = fs.readFileSync(file, 'utf8')) => ({
  name: path.basename(file),
  path: file,
  folder: path.dirname(file),
  text,
});

/** The script without its `‸`, and where that was. */
export function withCursor(marked) {
  return { script: scriptOf(marked.replace('‸', '')), offset: marked.indexOf('‸') };
}

/** Each finding with its line and the text that it underlines. */
export function findingsIn(text, files, options) {
  return serviceWith(files)
    .analyze(scriptOf(text), options)
    .findings.map((found) => ({ ...found, line: placeOf(found.source, found.range).line, text: textAt(found) }));
}

/** All that LAMMPS and a reader get from a script: its words, its formulas with their spaces, and its comments. */
export function tokenStream(text) {
  return [...statements(text)].map(({ text: code, line, fault }) => ({
    words: splitWords(code).words.map((word) => [word.quote, word.text]),
    formulas: splitWords(code, true).words.map((word) => word.text),
    comment: line.slice(code.length),
    faulty: fault !== undefined,
  }));
}
