import { useLayoutEffect, useRef, type ReactNode } from 'react';

/** Open while it is mounted. Escape or a click beside it calls `onDismiss`. */
export function Modal(props: { label: string; onDismiss(): void; children: ReactNode }): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('[data-autofocus=true]')?.focus();
    // Closing gives the focus back to where it was.
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={ref}
      className="modal"
      aria-label={props.label}
      onCancel={() => props.onDismiss()}
      onMouseDown={(event) => event.target === event.currentTarget && props.onDismiss()}
    >
      {props.children}
    </dialog>
  );
}
