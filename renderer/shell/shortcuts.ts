/** The shortcuts of the action table, which are in Electron's syntax, as the page sees and shows them. */
import { ACTION_IDS, ACTIONS, type ActionId } from '../../main/protocol/actions.ts';

const IS_MAC = /Mac/.test(navigator.userAgent);
const MAC_SIGNS: Readonly<Record<string, string>> = { CmdOrCtrl: '⌘', Shift: '⇧', Alt: '⌥', Enter: '↩' };

export function shortcutOf(action: ActionId): string | undefined {
  const keys = ACTIONS[action].shortcut?.split('+');
  return IS_MAC ? keys?.map((key) => MAC_SIGNS[key] ?? key).join('') : keys?.join('+').replace('CmdOrCtrl', 'Ctrl');
}

/** The label with the shortcut, for a tooltip. */
export function hintOf(action: ActionId): string {
  const shortcut = shortcutOf(action);
  return ACTIONS[action].label + (shortcut ? ` (${shortcut})` : '');
}

function matches(shortcut: string, event: KeyboardEvent): boolean {
  const keys = shortcut.split('+');
  const key = keys[keys.length - 1];
  // On a Mac, Option changes the letter that a key gives. Elsewhere Ctrl+Alt may be AltGr, typing a character.
  const pressed = IS_MAC && event.altKey ? event.code.replace(/^Key/, '') : event.key;
  return (
    pressed.toLowerCase() === key.toLowerCase() &&
    keys.includes('CmdOrCtrl') === (IS_MAC ? event.metaKey : event.ctrlKey) &&
    keys.includes('Alt') === event.altKey &&
    // Some keyboards need Shift for a punctuation mark.
    (/^\W$/.test(key) || keys.includes('Shift') === event.shiftKey)
  );
}

export function actionFor(event: KeyboardEvent): ActionId | undefined {
  return ACTION_IDS.find((action) => {
    const { shortcut } = ACTIONS[action];
    return shortcut !== undefined && matches(shortcut, event);
  });
}
