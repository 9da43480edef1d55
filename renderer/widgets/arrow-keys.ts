import type { KeyboardEvent } from 'react';

/** A list's key handler that moves the focus between its rows. */
export function moveBetweenRows(event: KeyboardEvent<HTMLElement>): void {
  const rows = [...event.currentTarget.querySelectorAll<HTMLElement>('.row')];
  const at = rows.findIndex((row) => row === document.activeElement);
  const target = (
    { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: rows.length - 1 } as Record<string, number | undefined>
  )[event.key];
  if (target === undefined) return;
  event.preventDefault();
  rows[target]?.focus();
}
