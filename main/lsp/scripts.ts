/** The scripts that an editor has open, and their analyses. */
import { basename, dirname } from 'node:path';
import { unescape } from 'node:querystring';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Location, Position, Range as LspRange } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Declaration } from '../../language/grammar/index.ts';
import {
  type Analysis,
  type FileView,
  LanguageService,
  sameSource,
  type Script,
  type Site,
} from '../../language/service/service.ts';
import type { Range, Source } from '../../language/source.ts';

interface Open {
  readonly script: Script;
  readonly version: number;
  /** Kept after it has gone stale, for completion to use what is still true of it. */
  analysis?: Analysis;
  fresh?: boolean;
}

const positions = new WeakMap<Source, TextDocument>();

function positionsOf(source: Source): TextDocument {
  let document = positions.get(source);
  if (!document) positions.set(source, (document = TextDocument.create('', '', 0, source.text)));
  return document;
}

export function toLspRange(source: Source, { start, end }: Range): LspRange {
  const document = positionsOf(source);
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function toOffset(source: Source, position: Position): number {
  return positionsOf(source).offsetAt(position);
}

const includes = (analysis: Analysis | undefined, script: Source): boolean =>
  analysis?.sources.some((source) => sameSource(source, script)) === true;

export class Scripts {
  readonly service: LanguageService;
  private readonly open = new Map<string, Open>();

  constructor(
    declarations: Iterable<Declaration>,
    disk: FileView,
    /** For a script that has never been saved. */
    private readonly defaultFolder: () => string | undefined,
  ) {
    // What an editor holds counts before what is on disk.
    const held = (path: string): Script | undefined => this.entryAt(path)?.[1].script;
    this.service = new LanguageService(declarations, { ...disk, read: (path) => held(path) ?? disk.read(path) });
  }

  set(document: TextDocument): void {
    const { uri, version } = document;
    const path = uri.startsWith('file:') ? fileURLToPath(uri) : undefined;
    const name = basename(path ?? unescape(uri.replace(/^\w+:/, '')));
    const folder = path === undefined ? this.defaultFolder() : dirname(path);
    const script = { name, path, folder, text: document.getText() };
    for (const other of this.open.values()) if (includes(other.analysis, script)) other.fresh = false;
    this.open.set(uri, { script, version, analysis: this.open.get(uri)?.analysis });
  }

  close(uri: string): void {
    this.open.delete(uri);
    this.outdate();
  }

  /** After a change on disk. */
  outdate(): void {
    for (const entry of this.open.values()) entry.fresh = false;
  }

  get(uri: string): Script | undefined {
    return this.open.get(uri)?.script;
  }

  versionOf(uri: string): number | undefined {
    return this.open.get(uri)?.version;
  }

  /** A file that an open script includes is understood as a part of that script. */
  analysisOf(script: Script): Analysis {
    return this.roots().find((analysis) => includes(analysis, script)) ?? this.service.analyze(script);
  }

  /** What there is already, and only then a fresh one. */
  *analysesOf(uri: string): Generator<Analysis> {
    const own = this.open.get(uri);
    if (!own) return;
    const including = [...this.open.values()].find((other) => other !== own && includes(other.analysis, own.script));
    const earlier = including?.analysis ?? own.analysis;
    if (earlier) yield earlier;
    yield this.analysisOf(own.script);
  }

  /** The analyses of the open scripts that no other includes. Of two that include each other, the first counts. */
  roots(): Analysis[] {
    const all = [...this.open.values()].map((entry) => {
      if (!entry.analysis || !entry.fresh)
        entry.analysis = this.service.analyze(entry.script, { earlier: entry.analysis });
      entry.fresh = true;
      return entry.analysis;
    });
    return all.filter(
      (own, i) =>
        !all.some((other, k) => k !== i && includes(other, own.script) && (k < i || !includes(own, other.script))),
    );
  }

  /** An editor knows a file by the URI with which it opened it. */
  uriOf(source: Source): string {
    const entry = [...this.open].find(([, { script }]) => sameSource(script, source));
    return entry?.[0] ?? this.uriAt(source.path ?? source.name);
  }

  uriAt(path: string): string {
    return this.entryAt(path)?.[0] ?? pathToFileURL(path).href;
  }

  locationOf({ source, range }: Site): Location {
    return { uri: this.uriOf(source), range: toLspRange(source, range) };
  }

  private entryAt(path: string): [string, Open] | undefined {
    return [...this.open].find(([, { script }]) => script.path === path);
  }
}
