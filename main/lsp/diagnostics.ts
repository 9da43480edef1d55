import type { Connection, Diagnostic } from 'vscode-languageserver';
import * as language from '../../language/service/service.ts';
import { findingsFor } from '../../language/service/target.ts';
import * as convert from './convert.ts';
import type { Scripts } from './scripts.ts';

/** A file that is no script at all would have one on every line. */
const MAX_DIAGNOSTICS = 1000;

/** Sends the diagnostics of every open script and of all that it includes, and takes back those of files that are gone. */
export function publisher(connection: Connection, scripts: Scripts): () => void {
  let before = new Set<string>();
  return () => {
    const byFile = new Map<string, Diagnostic[]>();
    for (const analysis of scripts.roots()) {
      const { sources } = analysis;
      const { target } = scripts.service.vocabulary;
      const findings = target ? findingsFor(analysis, target) : analysis.findings;
      const unused = language.unused(analysis);
      for (const source of sources) {
        const own = findings.filter((finding) => language.sameSource(finding.source, source));
        own.sort((a, b) => a.range.start - b.range.start);
        const uri = scripts.uriOf(source);
        // What an included file defines may be meant for other scripts.
        const idle = unused.filter((mention) => mention.source === source && source === analysis.script);
        const all = [
          ...own.slice(0, MAX_DIAGNOSTICS).map(convert.toDiagnostic),
          ...idle.slice(0, MAX_DIAGNOSTICS).map(convert.toUnusedDiagnostic),
        ];
        if (!byFile.has(uri)) byFile.set(uri, all);
      }
    }
    for (const uri of new Set([...before, ...byFile.keys()])) {
      void connection.sendDiagnostics({ uri, version: scripts.versionOf(uri), diagnostics: byFile.get(uri) ?? [] });
    }
    before = new Set(byFile.keys());
  };
}
