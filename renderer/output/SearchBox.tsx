import { ChevronDown, ChevronUp } from 'lucide-react';
import { useEffect, useState, type KeyboardEvent, type ReactNode } from 'react';
import { formatCount } from '../../main/protocol/wording.ts';
import type { LogSearch } from '../runs/log.ts';
import { attempt } from '../widgets/notices.tsx';
import { Tool } from '../widgets/Tool.tsx';
import { neighbourIndex } from './problems.ts';
import { useOutput } from './store.ts';

const SLICE_MILLISECONDS = 15;
export const SEARCH_BOX_ID = 'output-search';

/** `lineCount` grows with the log, which the search then catches up with. */
export function SearchBox({ search, lineCount }: { search?: LogSearch; lineCount: number }): ReactNode {
  const { query, cursor } = useOutput();
  const [, setSlices] = useState(0);
  useEffect(() => {
    let current = true;
    const catchUp = async (): Promise<void> => {
      while (current && search && !search.done) {
        await search.advance(SLICE_MILLISECONDS);
        setSlices((slices) => slices + 1);
        await new Promise((resume) => setTimeout(resume));
      }
    };
    attempt(catchUp());
    return () => void (current = false);
  }, [search, lineCount]);

  const lines = search?.lines ?? [];
  const first = lines.at(0);
  useEffect(() => {
    if (first !== undefined && !useOutput.getState().cursor) useOutput.setState({ cursor: { line: first } });
  }, [search, first]);
  const move = (backwards: boolean): void => {
    if (lines.length > 0)
      useOutput.setState({ cursor: { line: lines[neighbourIndex(lines, cursor?.line ?? -1, backwards)] } });
  };
  const onKeyDown = ({ key, shiftKey }: KeyboardEvent): void => {
    if (key === 'Enter') move(shiftKey);
    if (key === 'Escape') useOutput.setState({ query: '', cursor: undefined });
  };
  const position = lines.indexOf(cursor?.line ?? -1) + 1;
  return (
    <>
      <input
        id={SEARCH_BOX_ID}
        className="field"
        aria-label="Search the output"
        placeholder="Search"
        spellCheck={false}
        value={query}
        onChange={({ target }) => useOutput.setState({ query: target.value, cursor: undefined })}
        onKeyDown={onKeyDown}
      />
      {search && (
        <>
          <Tool label="Previous match" icon={ChevronUp} disabled={lines.length === 0} onClick={() => move(true)} />
          <Tool label="Next match" icon={ChevronDown} disabled={lines.length === 0} onClick={() => move(false)} />
          <output className="muted" aria-label="Matching lines">
            {lines.length > 0
              ? `${position > 0 ? formatCount(position) : '–'} of ${formatCount(lines.length)}`
              : search.done && 'No match'}
          </output>
        </>
      )}
    </>
  );
}
