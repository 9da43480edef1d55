import type { ReactNode } from 'react';
import { Modal } from './Modal.tsx';

interface DialogProps {
  readonly title: string;
  readonly className?: string;
  readonly children: ReactNode;
  /** Enter in a field presses the one that is a `Submit`. */
  readonly buttons?: ReactNode;
  onSubmit?(): void;
  onDismiss(): void;
}

/** A title, the content, and a row of buttons. */
export function Dialog({ title, className = '', children, buttons, onSubmit, onDismiss }: DialogProps): ReactNode {
  return (
    <Modal label={title} onDismiss={onDismiss}>
      <form
        className={`sheet ${className}`}
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit?.();
        }}
      >
        <h2>{title}</h2>
        {children}
        {buttons && <footer>{buttons}</footer>}
      </form>
    </Modal>
  );
}
