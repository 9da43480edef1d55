/** The actions of the console, of sweeps and of History. */
import type { Action } from './actions.ts';

export const RUN_ACTIONS = {
  runToHere: { menu: 'Run', label: 'Run to Here', shortcut: 'CmdOrCtrl+F10' },
  setVariables: { menu: 'Run', label: 'Set Variables…', shortcut: 'CmdOrCtrl+Alt+V', startsSection: true },
  extendRun: { menu: 'Run', label: 'Extend the Run…', shortcut: 'CmdOrCtrl+E', startsSection: true },
  writeRestart: { menu: 'Run', label: 'Write a Restart File Now' },
  releaseSystem: { menu: 'Run', label: 'Release the Finished System' },
  searchHistory: { menu: 'History', label: 'Search History' },
  describeRun: { menu: 'History', label: 'Name, Notes and Details…', startsSection: true },
  pinRun: { menu: 'History', label: 'Pin the Shown Run' },
  runAgain: { menu: 'History', label: 'Run Again' },
  openRunScript: { menu: 'History', label: 'Open the Script of the Shown Run' },
  restoreRunScript: { menu: 'History', label: 'Restore the Script of the Shown Run' },
  exportZip: { menu: 'History', label: 'Export the Run as a Zip' },
  deleteRun: { menu: 'History', label: 'Delete the Shown Run…' },
  compareRun: { menu: 'History', label: 'Compare the Shown Run', startsSection: true },
  compareSweep: { menu: 'History', label: 'Compare the Runs of Its Sweep' },
  overlayCompared: { menu: 'History', label: 'Chart the Compared Runs Together' },
  showDifferences: { menu: 'History', label: 'Show the Differences Between the Runs' },
  exportComparison: { menu: 'History', label: 'Export the Final Values as CSV' },
  endComparison: { menu: 'History', label: 'End the Comparison' },
  manageCache: { menu: 'History', label: 'Image Cache…', startsSection: true },
} satisfies Record<string, Action>;
