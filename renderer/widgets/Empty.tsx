import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

/** What a panel shows while it has nothing: how to fill it. */
export function Empty(props: { icon: LucideIcon; text: string; children?: ReactNode }): ReactNode {
  return (
    <div className="empty">
      <props.icon />
      <p>{props.text}</p>
      {props.children}
    </div>
  );
}
