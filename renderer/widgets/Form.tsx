import type { ReactNode } from 'react';
import { Modal } from './Modal.tsx';

interface FormProps {
  readonly title: string;
  readonly className?: string;
  readonly children: ReactNode;
  /** Enter presses the one of type `submit`. */
  readonly buttons: ReactNode;
  onSubmit(): void;
  onDismiss(): void;
}

/** A dialog with fields. */
export function Form({ title, className = '', children, buttons, onSubmit, onDismiss }: FormProps): ReactNode {
  return (
    <Modal label={title} onDismiss={onDismiss}>
      <form
        className={`sheet form ${className}`}
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit();
        }}
      >
        <h2>{title}</h2>
        {children}
        <footer>{buttons}</footer>
      </form>
    </Modal>
  );
}

export function Button(props: { onClick(): void; disabled?: boolean; children: ReactNode }): ReactNode {
  return <button type="button" className="button" {...props} />;
}

export function Submit(props: { disabled?: boolean; children: ReactNode }): ReactNode {
  return <button type="submit" className="button primary" {...props} />;
}
