/** Dialogs that code can wait for. They appear one at a time. */
import { Fragment, type ReactNode } from 'react';
import { create } from 'zustand';
import { Button } from './Button.tsx';
import { Dialog } from './Dialog.tsx';

const useDialogs = create<{ queue: readonly { id: number; content: ReactNode }[] }>(() => ({ queue: [] }));
let lastId = 0;

export function showDialog<Answer>(
  render: (done: (answer?: Answer) => void) => ReactNode,
): Promise<Answer | undefined> {
  const id = ++lastId;
  return new Promise((resolve) => {
    const content = render((answer) => {
      useDialogs.setState(({ queue }) => ({ queue: queue.filter((dialog) => dialog.id !== id) }));
      // After the dialog has gone, so that what follows can move the focus.
      setTimeout(() => resolve(answer));
    });
    useDialogs.setState(({ queue }) => ({ queue: [...queue, { id, content }] }));
  });
}

export function Dialogs(): ReactNode {
  const dialog = useDialogs(({ queue }) => queue.at(0));
  return dialog && <Fragment key={dialog.id}>{dialog.content}</Fragment>;
}

interface QuestionProps<Choice> {
  readonly title: string;
  readonly detail: ReactNode;
  /** The last is the default, which Enter takes, so it must lose nothing and permit nothing. */
  readonly choices: readonly Choice[];
  done(choice?: Choice): void;
}

export function Question<Choice extends string>({ title, detail, choices, done }: QuestionProps<Choice>): ReactNode {
  const buttons = choices.map((choice, i) => {
    const isLast = i === choices.length - 1;
    return (
      <Button
        key={choice}
        className={isLast ? 'button primary' : 'button'}
        data-autofocus={isLast}
        onClick={() => done(choice)}
      >
        {choice}
      </Button>
    );
  });
  return (
    <Dialog title={title} buttons={buttons} onDismiss={done}>
      <p className="muted">{detail}</p>
    </Dialog>
  );
}

export function ask<const Choice extends string>(
  title: string,
  detail: string,
  choices: Choice[],
): Promise<Choice | undefined> {
  return showDialog<Choice>((done) => <Question title={title} detail={detail} choices={choices} done={done} />);
}
