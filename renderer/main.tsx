import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import 'dockview-react/dist/styles/dockview.css';
import './tokens.css';
import './widgets/widgets.css';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App.tsx';
import { startSession } from './shell/session.ts';

startSession();
createRoot(document.getElementById('root') ?? document.body).render(<App />);
