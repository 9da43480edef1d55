import { Variable, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { sweepPoints } from '../../main/protocol/sweeps.ts';
import { counted } from '../../main/protocol/wording.ts';
import { ActionTool } from '../shell/ActionButton.tsx';
import { Tool } from '../widgets/Tool.tsx';
import { useOverrides } from './store.ts';

/** Says, above a script, that a run will not take the values that it shows. */
export function VariablesBanner({ documentId }: { documentId: string }): ReactNode {
  const overrides = useOverrides((all) => all[documentId]);
  if (!overrides?.length) return undefined;
  const text = overrides.map(([name, value]) => `${name} = ${value}`).join('  ·  ');
  const count = sweepPoints(overrides).length;
  return (
    <div className="editor-banner variables-banner" role="note" aria-label="Set variables">
      <Variable />
      <code className="clipped spacer" title={text}>
        {text}
      </code>
      {count > 1 && <span className="unbroken">{counted(count, 'run')}</span>}
      <ActionTool action="setVariables">Change</ActionTool>
      <Tool
        label="Use the script's own values"
        icon={X}
        onClick={() => useOverrides.setState({ [documentId]: undefined })}
      />
    </div>
  );
}
