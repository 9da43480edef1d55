import { create } from 'zustand';
import { DEFAULT_COMMAND_WIDTH } from '../../language/service/format.ts';
import type { Preferences } from '../../main/protocol/calls.ts';
import { EMBEDDED } from '../../main/protocol/profiles.ts';
import { call } from '../services/client.ts';

export type Settings = Required<Omit<Preferences, 'layout' | 'recalled'>>;

export const DEFAULT_SETTINGS: Settings = {
  theme: 'system',
  fontSize: 13,
  commandWidth: DEFAULT_COMMAND_WIDTH,
  wrapLines: false,
  completeWhileTyping: true,
  showSignatures: true,
  showExternalHints: true,
  formatOnEnter: false,
  formatOnSave: false,
  saveBeforeRun: false,
  askBeforeFaultyRun: false,
  profile: EMBEDDED,
};

export const usePreferences = create<Settings>(() => DEFAULT_SETTINGS);

export async function setPreferences(change: Partial<Settings>): Promise<void> {
  usePreferences.setState(change);
  await call('setPreferences', change);
}
