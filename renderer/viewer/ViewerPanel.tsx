import './viewer.css';
import { lazy, Suspense, useRef, useState, type ReactNode } from 'react';
import { useSize } from '../widgets/use-size.ts';

const View = lazy(() => import('./View.tsx'));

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
