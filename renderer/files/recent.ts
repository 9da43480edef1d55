import { create } from 'zustand';
import type { FolderEntry } from '../../main/protocol/files.ts';
import { call } from '../services/client.ts';

export const useRecent = create<{ readonly recent: readonly FolderEntry[] }>(() => ({ recent: [] }));

export async function noteRecent(path: string): Promise<void> {
  useRecent.setState({ recent: await call('noteRecent', { path }) });
}

export async function forgetRecent(): Promise<void> {
  await call('forgetRecent', {});
  useRecent.setState({ recent: [] });
}
