import type { Preferences } from '../../main/protocol/calls.ts';
import { setPreferences } from '../settings/store.ts';

type Theme = NonNullable<Preferences['theme']>;

export function applyTheme(theme: Theme = 'system'): void {
  document.documentElement.dataset.theme = theme;
}

export async function chooseTheme(theme: Theme): Promise<void> {
  applyTheme(theme);
  await setPreferences({ theme });
}

export function oppositeTheme(): Theme {
  const { theme } = document.documentElement.dataset;
  const dark = theme === 'system' ? matchMedia('(prefers-color-scheme: dark)').matches : theme === 'dark';
  return dark ? 'light' : 'dark';
}
