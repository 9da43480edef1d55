import { HardDrive } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { CacheUsage } from '../../main/protocol/history.ts';
import { formatBytes } from '../../main/protocol/wording.ts';
import { useRuns } from '../runs/store.ts';
import { Button, Submit } from '../widgets/Button.tsx';
import { Dialog } from '../widgets/Dialog.tsx';
import { showDialog } from '../widgets/dialogs.tsx';
import { attempt } from '../widgets/notices.tsx';
import { Tool } from '../widgets/Tool.tsx';
import { updateCache, useHistory } from './store.ts';

const MEGABYTE = 1e6;
/** How often the size is read while a run goes. */
const REFRESH_MILLISECONDS = 2000;

const usageText = ({ bytes, maxBytes }: CacheUsage): string => `${formatBytes(bytes)} of ${formatBytes(maxBytes)}`;

function CacheDialog({ done }: { done(): void }): ReactNode {
  const cache = useHistory((state) => state.cache) ?? { bytes: 0, maxBytes: 0 };
  const [megabytes, setMegabytes] = useState(cache.maxBytes / MEGABYTE);
  return (
    <Dialog
      title="Image cache"
      onSubmit={() => attempt(updateCache({ maxBytes: Math.round(MEGABYTE * megabytes) }).then(done))}
      onDismiss={done}
      buttons={
        <>
          <Button disabled={cache.bytes === 0} onClick={() => attempt(updateCache({ clear: true }))}>
            Empty the Cache
          </Button>
          <span className="spacer" />
          <Button onClick={done}>Close</Button>
          <Submit>Set the Limit</Submit>
        </>
      }
    >
      <p className="muted">
        History keeps copies of images and large inputs and tables, so that a later run cannot overwrite them. Past the
        limit, the oldest go. Those of pinned runs stay, as do all scripts, logs and thermo rows.
      </p>
      <p>{usageText(cache)} in use</p>
      <label>
        Limit in MB
        <input
          className="field"
          type="number"
          required
          min={0}
          max={1e9}
          step="any"
          defaultValue={megabytes}
          onChange={({ target }) => setMegabytes(target.valueAsNumber)}
        />
      </label>
    </Dialog>
  );
}

export async function manageCache(): Promise<void> {
  await updateCache();
  await showDialog((done) => <CacheDialog done={() => done()} />);
}

export function CacheSize(): ReactNode {
  const cache = useHistory((state) => state.cache);
  const moment = useRuns(({ runs }) =>
    runs.reduce(
      (sum, run) =>
        sum +
        (run.status === 'running'
          ? Math.floor(run.updatedAt / REFRESH_MILLISECONDS)
          : run.entryCount + Number(run.pinned)),
      0,
    ),
  );
  useEffect(() => attempt(updateCache()), [moment]);
  if (!cache) return undefined;
  const text = `Cache: ${usageText(cache)}`;
  return (
    <Tool label={text} className="tool cache-size" icon={HardDrive} onClick={() => attempt(manageCache())}>
      <span className="clipped">{text}</span>
    </Tool>
  );
}
