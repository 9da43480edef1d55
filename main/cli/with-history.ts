import { History } from '../history/history.ts';
import { homeFolder } from '../installation.ts';

/** Has the user's history open for as long as `work` takes. */
export async function withHistory(work: (history: History) => unknown): Promise<void> {
  const history = new History(homeFolder());
  try {
    if (history.notice) console.error(`WARNING: ${history.notice}`);
    await work(history);
  } catch (error) {
    history.noteFailure(error);
    throw error;
  } finally {
    history.close();
  }
}
