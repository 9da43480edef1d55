/** The language service: all that an editor or `lampion check` can ask about a script. */
import type { Declaration } from '../grammar/index.ts';
import type { Source } from '../source.ts';
import { type Analysis, type AnalysisOptions, analyze } from './analysis.ts';
import { complete, type Completions } from './completion.ts';
import { type Footing, footingIn } from './cursor.ts';
import { type FileView, NO_FILES, type Script } from './host.ts';
import { hover, type Hover } from './hover.ts';
import { signature, type Signature } from './signature.ts';
import { Vocabulary } from './vocabulary.ts';

export type { Analysis } from './analysis.ts';
export * from './findings.ts';
export * from './format.ts';
export * from './host.ts';
export * from './navigation.ts';
export * from './structure.ts';

export class LanguageService {
  readonly vocabulary: Vocabulary;

  constructor(
    declarations: Iterable<Declaration>,
    private readonly files: FileView = NO_FILES,
  ) {
    this.vocabulary = new Vocabulary(declarations);
  }

  /** Never runs anything, and never writes. */
  analyze(script: Script, options?: AnalysisOptions): Analysis {
    return analyze(script, this.vocabulary, this.files, options);
  }

  /**
   * `analyses` gives those of the script, or of one that includes it, from the cheapest to come by to the freshest.
   * The first is taken in which the commands above the cursor are as they are now.
   */
  complete(script: Script, offset: number, analyses?: Iterable<Analysis>): Completions | undefined {
    const footing = this.footing(script, offset, analyses);
    return footing && complete(this.vocabulary, this.files, script, offset, footing);
  }

  signature(script: Script, offset: number, analyses?: Iterable<Analysis>): Signature | undefined {
    const footing = this.footing(script, offset, analyses);
    return footing && signature(this.vocabulary, script, offset, footing);
  }

  hover(analysis: Analysis, source: Source, offset: number): Hover | undefined {
    return hover(analysis, this.vocabulary, source, offset);
  }

  private footing(script: Script, offset: number, analyses?: Iterable<Analysis>): Footing | undefined {
    for (const analysis of analyses ?? [this.analyze(script)]) {
      const footing = footingIn(analysis, script, offset);
      if (footing) return footing;
    }
    return undefined;
  }
}
