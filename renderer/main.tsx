import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import 'dockview-react/dist/styles/dockview.css';
import './tokens.css';
import './widgets/widgets.css';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App.tsx';
import { startSession } from './shell/session.ts';

// A face that arrives later has the whole page laid out again, and units bring Greek letters in the middle of a run.
for (const family of ['Inter Variable', 'JetBrains Mono Variable']) void document.fonts.load(`1em "${family}"`, 'aσ');
startSession();
createRoot(document.getElementById('root') ?? document.body).render(<App />);
