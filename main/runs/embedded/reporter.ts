/** Turns what the engine does into the events of a run. */
import { renderDiagnostic, ScriptError, type Diagnostic } from '../../../language/errors.ts';
import type { Observer } from '../../../engine/observer.ts';
import type { Place } from '../../../language/source.ts';
import { messageOf } from '../../protocol/failure.ts';
import { isPicture } from '../../protocol/pictures.ts';
import type { Batch } from '../batch.ts';
import { copyOf, inputEvents } from '../input-files.ts';

/** Of what a console command prints, so much is kept beside it. The log has it all. */
const MAX_REPLY_CHARACTERS = 8000;

const STEP = { name: 'Step', keyword: 'step', integer: true, unit: '' };

function diagnose(error: unknown): Diagnostic {
  if (error instanceof ScriptError) return { message: error.message, hint: error.hint, place: error.place };
  const trace = error instanceof Error ? `\n${error.stack}` : '';
  return { message: `The engine failed: ${messageOf(error)}`, hint: `This is a fault in Lampion.${trace}` };
}

export class Reporter {
  /** The files that have been read or written. One that the run made itself is not an input. */
  private readonly known = new Set<string>();
  /** What the console command in hand has printed. */
  private reply?: string;
  /** Rows without the step, as those of `thermo_style multi`, gain it as their first column. */
  private addsStep = false;

  constructor(private readonly batch: Batch) {}

  observer(arrive: (place: Place) => void): Observer {
    const { batch, known } = this;
    return {
      command: arrive,
      screen: (text) => {
        batch.log(text);
        if (this.reply !== undefined) this.reply = (this.reply + text).slice(-2 * MAX_REPLY_CHARACTERS);
      },
      warning: ({ message, hint, place }) => batch.add({ kind: 'warning', warning: { message, hint, place } }),
      thermoHeader: ({ columns }) => {
        const own = columns.map(({ name, keyword, integer, unit }) => ({ name, keyword, integer, unit }));
        this.addsStep = !own.some(({ keyword }) => keyword === 'step');
        batch.add({ kind: 'header', columns: this.addsStep ? [STEP, ...own] : own });
      },
      thermoRow: (values, step) => batch.row(this.addsStep ? [step, ...values] : values),
      fileRead(path) {
        if (!known.has(path)) for (const event of inputEvents(path)) batch.add(event);
        known.add(path);
      },
      fileWritten: (path, frame) => {
        if (this.reply !== undefined && !frame) this.reply += `Wrote ${path}\n`;
        known.add(path);
        const entry = { kind: 'file', path, frame } as const;
        batch.add(entry);
        // Read at once, as the script may write the same name again before History hears of it.
        const bytes = isPicture(entry) ? copyOf(path) : undefined;
        if (bytes) batch.add({ kind: 'content', bytes });
      },
    };
  }

  logError(thrown: unknown): Diagnostic {
    const error = diagnose(thrown);
    this.batch.log(renderDiagnostic('ERROR', error));
    return error;
  }

  /** Records a console command with what it prints. A failure ends only the command. */
  async command(text: string, step: number, place: Place | undefined, work: () => Promise<void>): Promise<void> {
    const outer = this.reply;
    this.batch.add({ kind: 'command', text, step, place });
    this.batch.log(`${text.replace(/^/gm, '> ')}\n`);
    this.reply = '';
    let error: Diagnostic | undefined;
    try {
      await work();
    } catch (thrown) {
      error = this.logError(thrown);
    }
    const { reply } = this;
    const cut = reply.length > MAX_REPLY_CHARACTERS;
    const output = cut ? reply.slice(-MAX_REPLY_CHARACTERS).replace(/.*\n/, '…\n') : reply;
    this.batch.add({ kind: 'reply', output, error });
    this.reply = outer;
  }
}
