// What other programs rely on, as text.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { VERSION } from '../../engine/version.ts';
import { ROOT } from '../../main/installation.ts';
import { melt } from '../e2e/scripts.ts';
import { scratchFolder } from '../main/scratch.ts';
import { LAMPION } from '../support/served.ts';

/** The declarations that an entry exports and those that they name. Within engine/library/, it follows names further. */
function declarationsOf(entry: string) {
  const program = ts.createProgram([entry], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))).map(resolved);
  const texts = new Map();
  const add = (symbol) => {
    for (const declaration of symbol.declarations ?? []) {
      const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
      const file = statement.parent;
      if (!file || !ts.isSourceFile(file) || !file.fileName.includes('/dist/types/') || texts.has(statement)) continue;
      const text = printer
        .printNode(ts.EmitHint.Unspecified, statement, file)
        .replace(/^(export )?(declare )?/, exported.includes(symbol) ? 'export ' : '')
        .replace(/^ +private .*\n|import\(".*?"\)\./gm, '');
      texts.set(statement, { name: symbol.name, text });
      const visit = (node) => {
        const named = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
        if (named) add(resolved(named));
        ts.forEachChild(node, visit);
      };
      if (exported.includes(symbol) || file.fileName.includes('/engine/library/')) visit(statement);
    }
  };
  exported.forEach(add);
  const sorted = [...texts.values()].sort(
    (a, b) => a.name.localeCompare(b.name, 'en') || a.text.localeCompare(b.text, 'en'),
  );
  return `${sorted.map(({ text }) => text).join('\n\n')}\n`;
}

/** Of JSON only the keys and the kinds of value, as times and paths vary. */
function outline(json: string) {
  return `${JSON.stringify(JSON.parse(json), (_key, value) => (value instanceof Object ? value : typeof value), 2)}\n`;
}

function commandLine() {
  const cwd = scratchFolder();
  const env = { ...process.env, LAMPION_HOME: join(cwd, 'home'), NO_COLOR: '1', FORCE_COLOR: undefined };
  fs.writeFileSync(join(cwd, 'in.good'), melt('run 0'));
  fs.writeFileSync(join(cwd, 'in.bad'), 'units   furlongs\n');
  const WHOLE = [
    '--help',
    '--version',
    'run',
    'check',
    'format',
    'history x',
    '-x',
    'check in.bad',
    'format --check in.bad',
    '-in in.bad -screen none',
  ];
  const SHOWN = {
    ...Object.fromEntries(WHOLE.map((line) => [line, (output) => output.replaceAll(VERSION, 'VERSION')])),
    'run in.good -var T 1': () => '',
    'check --json in.bad': outline,
    'history list --json': outline,
    'history show 1 --json': outline,
    'history export 1': (csv) => `${csv.split('\n')[0]}\n`,
  };
  const transcript = Object.entries(SHOWN).map(([line, shown]) => {
    const { stdout, stderr, status } = spawnSync(LAMPION[0], [LAMPION[1], ...line.split(' ')], {
      cwd,
      env,
      encoding: 'utf8',
    });
    return `$ lampion ${line}\n${shown(WHOLE.includes(line) ? stdout + stderr : stdout)}[exit code ${status}]\n`;
  });
  return transcript.join('\n');
}

const { exports } = JSON.parse(fs.readFileSync(join(ROOT, 'package.json'), 'utf8'));

export const INTERFACES = {
  'library-types.txt': () => declarationsOf(join(ROOT, exports['.'].types)),
  'plugin-types.txt': () => declarationsOf(join(ROOT, exports['./plugin'].types)),
  'command-line.txt': commandLine,
};
