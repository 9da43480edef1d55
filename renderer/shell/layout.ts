/** Where the panels are. They can be dragged anywhere and resized, but not closed. */
import type { AddPanelOptions, DockviewApi, SerializedDockview } from 'dockview-react';
import { call } from '../services/client.ts';
import { attempt } from '../widgets/notices.tsx';

const SAVE_DELAY_MILLISECONDS = 500;

/** In a lower dock, neither the charts nor the 3D view would be of use above the other. */
const HEIGHT_FOR_BOTH = 660;

/** Below this, the charts and a drawer do not both fit in their panel. */
const HEIGHT_FOR_DRAWER = 600;

/** In the order in which they are placed. */
const PANELS = {
  editor: { title: 'Editor', renderer: 'always' },
  files: { title: 'Files', position: { direction: 'left' } },
  charts: { title: 'Charts', position: { direction: 'right' } },
  history: { title: 'History', position: { referencePanel: 'files', direction: 'below' } },
  output: { title: 'Output', position: { referencePanel: 'editor', direction: 'below' } },
  problems: { title: 'Problems', position: { referencePanel: 'output' }, inactive: true },
  outline: { title: 'Outline', position: { referencePanel: 'files' }, inactive: true },
  inspector: { title: 'Inspector', position: { referencePanel: 'output' }, inactive: true },
  console: { title: 'Console', position: { referencePanel: 'output' }, inactive: true },
  compare: { title: 'Compare', position: { referencePanel: 'output' }, inactive: true },
  viewer: { title: '3D View', position: { referencePanel: 'charts' }, inactive: true },
  images: { title: 'Images', position: { referencePanel: 'charts' }, inactive: true },
} satisfies Record<string, Partial<AddPanelOptions>>;

export type PanelId = keyof typeof PANELS;

let dock: DockviewApi | undefined;
/** A file from the command line asks for its panel before there is a dock. */
let wantedAtStart: PanelId | undefined;

let chartsWantRoom = false;

/** Hides the panels above and below charts that want room, or shows all again. It waits while one is maximized. */
function shareColumn(): void {
  const own = dock?.getPanel('charts')?.group;
  if (!dock || !own || dock.hasMaximizedGroup()) return;
  const { left, width, height } = own.element.getBoundingClientRect();
  for (const { api, element, panels } of dock.groups) {
    const other = element.getBoundingClientRect();
    const isInColumn = api !== own.api && Math.abs(other.left - left) + Math.abs(other.width - width) < 2;
    const yields = isInColumn && height < HEIGHT_FOR_DRAWER && !panels.some(({ id }) => id === 'editor');
    if (chartsWantRoom ? yields : !api.isVisible) api.setVisible(!chartsWantRoom);
    element.inert = !api.isVisible;
  }
}

/** Lends the charts their whole column, or takes it back. */
export function giveChartsRoom(wanted: boolean): void {
  chartsWantRoom = wanted;
  shareColumn();
}

/** Gives the 3D view and the images a place of their own, above the charts. */
function raiseViewer(api: DockviewApi): void {
  const group = api.addGroup({ referencePanel: 'charts', direction: 'above' });
  api.getPanel('viewer')?.api.moveTo({ group });
  api.getPanel('images')?.api.moveTo({ group, skipSetActive: true });
}

export function resetLayout(): void {
  if (!dock) return;
  dock.clear();
  for (const [id, options] of Object.entries(PANELS)) dock.addPanel({ id, component: id, ...options });
  const { width, height } = dock;
  const showsBoth = height >= HEIGHT_FOR_BOTH;
  if (showsBoth) raiseViewer(dock);
  dock.getPanel('files')?.api.setSize({ width: Math.min(260, 0.17 * width), height: 0.5 * height });
  dock.getPanel('charts')?.api.setSize({ width: (showsBoth ? 0.375 : 0.33) * width });
  if (showsBoth) dock.getPanel('viewer')?.api.setSize({ height: 0.42 * height });
  dock.getPanel('output')?.api.setSize({ height: 0.36 * height });
  // The editor has tabs of its own, one a file.
  const editors = dock.getPanel('editor')?.group;
  if (editors) {
    editors.header.hidden = true;
    editors.locked = true;
  }
}

/** Fails if the layout is damaged, or has panels that this version lacks. Those that it lacks itself are added. */
function restore(api: DockviewApi, saved: string): boolean {
  try {
    const layout = JSON.parse(saved) as SerializedDockview;
    if (!Object.keys(layout.panels).every((id) => id in PANELS)) return false;
    api.fromJSON(layout);
    for (const [id, options] of Object.entries(PANELS)) {
      if (!api.getPanel(id)) api.addPanel({ id, component: id, ...options });
    }
    return true;
  } catch {
    return false;
  }
}

export function adoptDock(api: DockviewApi, saved?: string): void {
  dock = api;
  if (saved === undefined || !restore(api, saved)) resetLayout();
  // The layout may have been saved while the column was lent.
  shareColumn();
  api.onDidMaximizedGroupChange(shareColumn);
  if (wantedAtStart) void showPanel(wantedAtStart);
  let timer: number | undefined;
  api.onDidLayoutChange(() => {
    clearTimeout(timer);
    timer = setTimeout(
      () => attempt(call('setPreferences', { layout: JSON.stringify(api.toJSON()) })),
      SAVE_DELAY_MILLISECONDS,
    );
  });
}

/** Resolves once the panel has been drawn. */
export async function showPanel(id: PanelId): Promise<void> {
  if (!dock) wantedAtStart = id;
  const panel = dock?.getPanel(id);
  if (!panel || (panel.api.isVisible && panel.group.api.isVisible)) return;
  dock?.exitMaximizedGroup();
  if (!panel.group.api.isVisible) giveChartsRoom(false);
  panel.api.setActive();
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
}

/** Shows a panel and gives it the keyboard. */
export async function focusPanel(id: PanelId): Promise<void> {
  const wasHidden = dock?.getPanel(id)?.api.isVisible === false;
  await showPanel(id);
  const find = (selector: string): HTMLElement | null | undefined =>
    dock?.getPanel(id)?.group.element.querySelector<HTMLElement>(selector);
  // A quick user may have chosen a field while it was being drawn.
  if (wasHidden && find('.panel :focus')) return;
  (find('.panel .row') ?? find('.panel :is([tabindex="0"], input)'))?.focus();
}
