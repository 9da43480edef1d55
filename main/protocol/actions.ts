/** The one table behind the command palette, the keyboard shortcuts and the native menus. */
import { CHART_FILE_ACTIONS, CHART_VIEW_ACTIONS } from './charts/actions.ts';
import { IMAGE_ACTIONS, VIEWER_ACTIONS } from './picture-actions.ts';
import { RUN_ACTIONS } from './run-actions.ts';

export const MENUS = ['File', 'Edit', 'Run', 'History', '3D', 'Images', 'View'] as const;

export interface Action {
  readonly menu: (typeof MENUS)[number];
  readonly label: string;
  /** In Electron's accelerator syntax. Browsers keep Ctrl+N and Ctrl+W for themselves, so those take Alt too. */
  readonly shortcut?: string;
  /** Whether a separator comes before it in the menu. */
  readonly startsSection?: boolean;
}

const TABLE = {
  newFile: { menu: 'File', label: 'New Script', shortcut: 'CmdOrCtrl+Alt+N' },
  openFile: { menu: 'File', label: 'Open File…', shortcut: 'CmdOrCtrl+O' },
  openFolder: { menu: 'File', label: 'Open Folder…', shortcut: 'CmdOrCtrl+Shift+O' },
  openRecent: { menu: 'File', label: 'Open Recent…', shortcut: 'CmdOrCtrl+Alt+R' },
  showWelcome: { menu: 'File', label: 'Welcome and Examples' },
  save: { menu: 'File', label: 'Save', shortcut: 'CmdOrCtrl+S', startsSection: true },
  saveAs: { menu: 'File', label: 'Save As…', shortcut: 'CmdOrCtrl+Shift+S' },
  ...CHART_FILE_ACTIONS,
  exportLog: { menu: 'File', label: 'Export the Log' },
  showSettings: { menu: 'File', label: 'Settings', shortcut: 'CmdOrCtrl+,', startsSection: true },
  closeFile: { menu: 'File', label: 'Close File', shortcut: 'CmdOrCtrl+Alt+W', startsSection: true },
  find: { menu: 'Edit', label: 'Find and Replace', shortcut: 'CmdOrCtrl+F', startsSection: true },
  toggleComment: { menu: 'Edit', label: 'Toggle Comment', shortcut: 'CmdOrCtrl+/' },
  formatScript: { menu: 'Edit', label: 'Format the Script or Selection', shortcut: 'Shift+Alt+F' },
  complete: { menu: 'Edit', label: 'Complete', startsSection: true },
  showHelp: { menu: 'Edit', label: 'Explain the Word at the Cursor', shortcut: 'F1' },
  quickFix: { menu: 'Edit', label: 'Apply the Quick Fix', shortcut: 'Alt+Enter' },
  rename: { menu: 'Edit', label: 'Rename', shortcut: 'F2' },
  goToDefinition: { menu: 'Edit', label: 'Go to the Definition or File', shortcut: 'F12', startsSection: true },
  findReferences: { menu: 'Edit', label: 'Find References', shortcut: 'Shift+F12' },
  goToLine: { menu: 'Edit', label: 'Go to Line…', shortcut: 'CmdOrCtrl+Alt+G' },
  nextMistake: { menu: 'Edit', label: 'Go to the Next Problem in the Script', shortcut: 'Alt+F8' },
  searchOutput: { menu: 'Edit', label: 'Search the Output', shortcut: 'CmdOrCtrl+Shift+F', startsSection: true },
  nextProblem: { menu: 'Edit', label: 'Go to the Next Warning or Error', shortcut: 'F8' },
  run: { menu: 'Run', label: 'Run Script', shortcut: 'CmdOrCtrl+Enter' },
  dryRun: { menu: 'Run', label: 'Dry Run', shortcut: 'CmdOrCtrl+Shift+Enter' },
  stop: { menu: 'Run', label: 'Stop Run', shortcut: 'CmdOrCtrl+.' },
  chooseProfile: { menu: 'Run', label: 'Choose the Run Profile…' },
  editProfiles: { menu: 'Run', label: 'Edit Run Profiles' },
  pause: { menu: 'Run', label: 'Pause', shortcut: 'F4', startsSection: true },
  resume: { menu: 'Run', label: 'Resume', shortcut: 'Shift+F4' },
  step: { menu: 'Run', label: 'Take a Step', shortcut: 'F7' },
  nextCommand: { menu: 'Run', label: 'Go to the Next Command', shortcut: 'F10' },
  toggleBreakpoint: { menu: 'Run', label: 'Toggle Breakpoint', shortcut: 'F9' },
  ...RUN_ACTIONS,
  palette: { menu: 'View', label: 'Command Palette', shortcut: 'CmdOrCtrl+K' },
  showFiles: { menu: 'View', label: 'Show Files', startsSection: true },
  showHistory: { menu: 'View', label: 'Show History' },
  showCharts: { menu: 'View', label: 'Show Charts' },
  showOutput: { menu: 'View', label: 'Show Output' },
  showProblems: { menu: 'View', label: 'Show Problems', shortcut: 'CmdOrCtrl+Shift+M' },
  showOutline: { menu: 'View', label: 'Show Outline' },
  showInspector: { menu: 'View', label: 'Show Inspector' },
  showConsole: { menu: 'View', label: 'Show Console', shortcut: 'CmdOrCtrl+J' },
  showCompare: { menu: 'View', label: 'Show the Comparison' },
  showViewer: { menu: 'View', label: 'Show the 3D View' },
  showImages: { menu: 'View', label: 'Show Images' },
  nextFile: { menu: 'View', label: 'Show the Next Open File', shortcut: 'CmdOrCtrl+Alt+PageDown' },
  foldAll: { menu: 'View', label: 'Fold All' },
  unfoldAll: { menu: 'View', label: 'Unfold All' },
  resetLayout: { menu: 'View', label: 'Reset Layout' },
  ...CHART_VIEW_ACTIONS,
  ...VIEWER_ACTIONS,
  ...IMAGE_ACTIONS,
  toggleTheme: { menu: 'View', label: 'Switch Between Light and Dark', startsSection: true },
  systemTheme: { menu: 'View', label: "Follow the System's Theme" },
} satisfies Record<string, Action>;

export type ActionId = keyof typeof TABLE;
export const ACTIONS: Readonly<Record<ActionId, Action>> = TABLE;
export const ACTION_IDS = Object.keys(TABLE) as ActionId[];
