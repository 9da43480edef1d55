/** `lampion check FILE...`: what the editor would underline. */
import { dirname, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { builtinDefinitions } from '../../engine/builtins.ts';
import { Engine } from '../../engine/engine.ts';
import { drain } from '../../engine/observer.ts';
import { abridged, type Diagnostic, ScriptError } from '../../language/errors.ts';
import { isOtherFormat } from '../../language/service/recognition.ts';
import { LanguageService, type Script, type Severity } from '../../language/service/service.ts';
import { placeOf } from '../../language/source.ts';
import { codePointName } from '../../language/typography.ts';
import { restartedForEngine } from '../address-space.ts';
import { diskView } from '../lsp/disk.ts';
import { eachFile, reportingErrors } from './reporting.ts';
import { readScriptFile } from './script-file.ts';
import { takeVariables } from './variables.ts';

const USAGE = 'Usage: lampion check [--json] [--hints] [--dry-run] FILE... [-var NAME VALUE...]';
const OPTIONS = { json: { type: 'boolean' }, hints: { type: 'boolean' }, 'dry-run': { type: 'boolean' } } as const;

interface Report {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly length: number;
  readonly severity: Severity;
  readonly message: string;
  readonly hint?: string;
}

/** The script keeps the name that it was given by; a file that it includes is named from the working folder. */
function reportOf(script: Script, severity: Severity, { message, hint, place }: Diagnostic): Report {
  const { path = script.path, line = 1, column = 1, length = 1 } = place ?? {};
  const file = path === undefined || path === script.path ? script.name : relative('.', path);
  return { file, line, column, length, severity, message, hint };
}

function lineOf({ file, line, column, severity, message, hint }: Report): string {
  const text = `${file}:${line}:${column}: ${severity}: ${abridged(message)}${hint ? ` ${abridged(hint)}` : ''}`;
  // A script's control characters must not reach the terminal.
  return text.replace(/\s*\n\s*/g, ' ').replace(/\p{Cc}/gu, (character) => `<${codePointName(character)}>`);
}

function dryRun(script: Script, directory: string, variables: Record<string, string[]>): Report[] {
  const reports: Report[] = [];
  const observer = { warning: (warning: Diagnostic) => void reports.push(reportOf(script, 'warning', warning)) };
  const engine = new Engine({ directory, variables, observer, log: null, dry: true });
  try {
    drain(engine.execute(script));
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    reports.push(reportOf(script, 'error', error));
  } finally {
    engine.close();
  }
  return reports;
}

export function check(args: string[]): Promise<void> {
  return reportingErrors(async () => {
    const { variables, others } = takeVariables(args, USAGE);
    const { values, positionals } = parseArgs({ args: others, options: OPTIONS, allowPositionals: true });
    if (positionals.length === 0) throw new Error(`Name a script, before any -var.\n${USAGE}`);
    if (values['dry-run'] && (await restartedForEngine())) return;
    const service = new LanguageService(builtinDefinitions(), diskView());
    const reports: Report[] = [];
    await eachFile(positionals, (name) => {
      const path = resolve(name);
      const script = { name, path, folder: dirname(path), text: readScriptFile(name).text };
      if (isOtherFormat(script.text)) throw new Error(`${name} is a data, dump or log file, not a script.`);
      const { findings, sources } = service.analyze(script, { variables });
      const own = findings
        .toSorted((a, b) => sources.indexOf(a.source) - sources.indexOf(b.source) || a.range.start - b.range.start)
        .map((finding) =>
          reportOf(script, finding.severity, { ...finding, place: placeOf(finding.source, finding.range) }),
        );
      if (values['dry-run'] && !own.some(({ severity }) => severity === 'error')) {
        const keyOf = ({ file, line, column, severity }: Report): string => `${file} ${line} ${column} ${severity}`;
        for (const found of dryRun(script, script.folder, variables)) {
          if (!own.some((other) => keyOf(other) === keyOf(found))) own.push(found);
        }
      }
      reports.push(...own.filter(({ severity }) => severity !== 'hint' || values.hints || values.json));
    });
    if (values.json) console.log(JSON.stringify(reports, null, 2));
    else for (const report of reports) console.log(lineOf(report));
    if (reports.some(({ severity }) => severity === 'error')) process.exitCode = 1;
  });
}
