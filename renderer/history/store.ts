/** The History panel's search, and how full the cache is. */
import { create } from 'zustand';
import type { Input } from '../../main/protocol/calls.ts';
import type { CacheUsage } from '../../main/protocol/history.ts';
import { addRuns } from '../runs/store.ts';
import { call } from '../services/client.ts';

export const SEARCH_ID = 'history-search';
export const MAX_MATCHES = 200;

interface HistoryState {
  readonly query: string;
  /** Absent while there is no query. */
  readonly matches?: ReadonlySet<number>;
  readonly cache?: CacheUsage;
}

export const useHistory = create<HistoryState>(() => ({ query: '' }));

export async function search(query = useHistory.getState().query): Promise<void> {
  useHistory.setState({ query });
  if (!query.trim()) return useHistory.setState({ matches: undefined });
  const runs = await call('searchRuns', { query, limit: MAX_MATCHES });
  if (query !== useHistory.getState().query) return;
  addRuns(runs);
  useHistory.setState({ matches: new Set(runs.map(({ id }) => id)) });
}

export async function updateCache(change: Input<'cache'> = {}): Promise<void> {
  useHistory.setState({ cache: await call('cache', change) });
}
