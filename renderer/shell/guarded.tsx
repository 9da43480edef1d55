import { Bug } from 'lucide-react';
import { Component, type FunctionComponent, type ReactNode } from 'react';
import { messageOf } from '../../main/protocol/failure.ts';
import { Button } from '../widgets/Button.tsx';
import { Empty } from '../widgets/Empty.tsx';

class Guard extends Component<{ children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown): { fault: string } {
    reportError(error);
    return { fault: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <div className="panel">
        <Empty
          icon={Bug}
          text={`A fault in Lampion stopped this panel. Your text and runs are safe. ${this.state.fault}`}
        >
          <Button onClick={() => this.setState({ fault: undefined })}>Try Again</Button>
        </Empty>
      </div>
    );
  }
}

/** Keeps a fault in one panel from emptying the whole window. */
export function guarded(Panel: FunctionComponent): FunctionComponent {
  return function Guarded() {
    return (
      <Guard>
        <Panel />
      </Guard>
    );
  };
}
