import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import { ACTION_IDS, ACTIONS, MENUS, type Action, type ActionId } from '../protocol/actions.ts';

const IS_MAC = process.platform === 'darwin';
const SEPARATOR: Item = { type: 'separator' };

const roles = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }));

/** What the system provides, before and after our own actions. */
const BEFORE: Partial<Record<Action['menu'], Item[]>> = {
  Edit: [...roles('undo', 'redo'), SEPARATOR, ...roles('cut', 'copy', 'paste', 'selectAll')],
};
const AFTER: Partial<Record<Action['menu'], Item[]>> = {
  File: roles(IS_MAC ? 'close' : 'quit'),
  View: [SEPARATOR, ...roles('resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen')],
};

export function installMenu(perform: (action: ActionId) => void): void {
  const itemsOf = (id: ActionId): Item[] => {
    const { label, shortcut, startsSection } = ACTIONS[id];
    // The page handles the keys, as it does in a browser. The menu only shows them.
    const item = {
      label: label.replaceAll('&', '&&'),
      accelerator: shortcut,
      registerAccelerator: false,
      click: () => perform(id),
    };
    return startsSection ? [SEPARATOR, item] : [item];
  };
  const menus = MENUS.map((label) => {
    const own = ACTION_IDS.filter((id) => ACTIONS[id].menu === label).flatMap(itemsOf);
    return { label, submenu: [...(BEFORE[label] ?? []), ...own, ...(AFTER[label] ?? [])] };
  });
  const template = IS_MAC ? [...roles('appMenu'), ...menus, ...roles('windowMenu')] : menus;
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
