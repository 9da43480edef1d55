import type { ReactNode } from 'react';
import type { Pen } from '../../main/protocol/charts/figure.ts';

export const colourOf = ({ colour }: Pen): string => (colour === undefined ? 'var(--text)' : `var(--series-${colour})`);

/** A dot of a curve's colour, or a piece of its line where dashes tell it from others. */
export function Swatch({ pen, asLine = pen.dashes !== undefined }: { pen: Pen; asLine?: boolean }): ReactNode {
  if (!asLine) return <span className="swatch" style={{ color: colourOf(pen) }} />;
  return (
    <svg className="line-swatch" width={16} height={2} aria-hidden>
      <path d="M0 1H16" stroke={colourOf(pen)} strokeWidth={2} strokeDasharray={pen.dashes} />
    </svg>
  );
}
