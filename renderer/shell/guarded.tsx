import { Bug } from 'lucide-react';
import { Component, type FunctionComponent, type ReactNode } from 'react';
import { messageOf } from '../../main/protocol/failure.ts';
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
          <button className="button" onClick={() => this.setState({ fault: undefined })}>
            Try Again
          </button>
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
