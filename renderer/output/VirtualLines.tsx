import { useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { useSize } from '../widgets/use-size.ts';

const LINE_HEIGHT = 18;
const SPARE_LINES = 10;
/** Browsers cannot lay out an element much taller. Beyond it, a pixel of scrolling moves the text by more than one. */
const MAX_HEIGHT = 8_000_000;

interface Props {
  readonly label: string;
  readonly count: number;
  /** Of the longest line, in characters. */
  readonly columns: number;
  /** Each new object scrolls its line to the middle. */
  readonly target?: { readonly line: number };
  render(start: number, end: number): ReactNode;
}

/** Renders only the lines in view. It follows the end while it is scrolled there. */
export function VirtualLines({ label, count, columns, target, render }: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const { height: viewHeight } = useSize(scroller);
  const [position, setPosition] = useState<number | 'end'>('end');
  const [reached, setReached] = useState<Props['target']>();

  const height = Math.min(count * LINE_HEIGHT, MAX_HEIGHT);
  const maxScroll = Math.max(0, height - viewHeight);
  const ratio = maxScroll > 0 ? (count * LINE_HEIGHT - viewHeight) / maxScroll : 1;
  if (target !== reached) {
    setReached(target);
    if (target) setPosition(Math.max(0, ((target.line + 0.5) * LINE_HEIGHT - viewHeight / 2) / ratio));
  }
  const scrollTop = position === 'end' ? maxScroll : Math.min(position, maxScroll);
  const start = Math.max(0, Math.floor((scrollTop * ratio) / LINE_HEIGHT) - SPARE_LINES);
  const end = Math.min(count, start + Math.ceil(viewHeight / LINE_HEIGHT) + 2 * SPARE_LINES);

  // A scroll event that this component caused says nothing of where the user wants to be.
  const placed = useRef(0);
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element || Math.abs(element.scrollTop - scrollTop) < 1) return;
    element.scrollTop = scrollTop;
    placed.current = element.scrollTop;
  }, [scrollTop, viewHeight]);
  const onScroll = ({ scrollTop: now, scrollHeight, clientHeight }: HTMLElement): void => {
    if (now === placed.current) return;
    placed.current = now;
    setPosition(now + clientHeight >= scrollHeight - LINE_HEIGHT / 2 ? 'end' : now);
  };

  return (
    <div
      ref={scroller}
      className="scrolls lines"
      role="log"
      aria-live="off"
      aria-label={label}
      tabIndex={0}
      onScroll={({ currentTarget }) => onScroll(currentTarget)}
    >
      <div style={{ height, minWidth: `${columns + 4}ch`, lineHeight: `${LINE_HEIGHT}px` }}>
        <div style={{ translate: `0 ${scrollTop * (1 - ratio) + start * LINE_HEIGHT}px` }}>{render(start, end)}</div>
      </div>
    </div>
  );
}
