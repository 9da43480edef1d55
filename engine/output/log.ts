import { type Diagnostic, renderDiagnostic } from '../../language/errors.ts';
import type { Files } from '../files.ts';
import type { Observer } from '../observer.ts';
import type { OutputFile } from '../output-file.ts';

export const ECHO_TARGETS = ['none', 'screen', 'log', 'both'] as const;
export type EchoTarget = (typeof ECHO_TARGETS)[number];

export const DEFAULT_WARNING_LIMIT = 100;

/** The screen and the log file. Texts are whole lines. */
export class Log {
  echoTarget: EchoTarget = 'log';
  warningLimit = DEFAULT_WARNING_LIMIT;
  warningCount = 0;
  private file?: OutputFile;

  constructor(
    private readonly files: Files,
    private readonly observer: Observer,
  ) {}

  /** Goes on in another file, or with none. */
  switchTo(name: string | null, append = false): void {
    this.file?.flush();
    const next = name === null ? undefined : this.files.open(name, append);
    this.file?.close();
    this.file = next;
  }

  write(text: string): void {
    this.toScreen(text);
    this.toFile(text);
  }

  toScreen(text: string): void {
    this.observer.screen?.(text);
  }

  toFile(text: string): void {
    this.file?.write(text);
  }

  flush(): void {
    this.file?.flush();
  }

  echo(line: string): void {
    if (this.echoTarget === 'screen' || this.echoTarget === 'both') this.toScreen(`${line}\n`);
    if (this.echoTarget === 'log' || this.echoTarget === 'both') this.toFile(`${line}\n`);
  }

  warn(warning: Diagnostic): void {
    if (++this.warningCount <= this.warningLimit) {
      this.observer.warning?.(warning);
      this.write(renderDiagnostic('WARNING', warning));
    } else if (this.warningCount === this.warningLimit + 1 && this.warningLimit > 0) {
      const message = `After ${this.warningLimit} warnings, no more are shown.`;
      this.write(renderDiagnostic('WARNING', { message, hint: 'To see all of them: thermo_modify warn always' }));
    }
  }
}
