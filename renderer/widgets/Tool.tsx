import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

export interface ToolProps extends ComponentProps<'button'> {
  readonly label: string;
  readonly icon?: LucideIcon;
}

/** A quiet toolbar button. */
export function Tool({ label, icon: Icon, children, ...rest }: ToolProps): ReactNode {
  return (
    <button type="button" className="tool" aria-label={label} title={label} {...rest}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}
