import './viewer.css';
import { Unplug } from 'lucide-react';
import { lazy, Suspense, useRef, useState, type ReactNode } from 'react';
import { Button } from '../widgets/Button.tsx';
import { Empty } from '../widgets/Empty.tsx';
import { useSize } from '../widgets/use-size.ts';

/** A browser does not try a second time to fetch a module. */
function NotLoaded(): ReactNode {
  return (
    <Empty icon={Unplug} text="Lampion did not answer while the 3D view was being loaded.">
      <Button onClick={() => location.reload()}>Reload the Window</Button>
    </Empty>
  );
}

const View = lazy(() => import('./View.tsx').catch(() => ({ default: NotLoaded })));

export function ViewerPanel(): ReactNode {
  const panel = useRef<HTMLDivElement>(null);
  const isShown = useSize(panel).width > 0;
  const [hasBeenShown, setHasBeenShown] = useState(false);
  if (isShown && !hasBeenShown) setHasBeenShown(true);
  return (
    <div className="panel viewer" ref={panel}>
      <Suspense>{hasBeenShown && <View />}</Suspense>
    </div>
  );
}
