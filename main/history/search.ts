import type { Database } from './sqlite.ts';

/** All that a search looks through. Variables read as `T=1.5`. */
const SEARCHED = `'#' || id, name, title, notes, backend, status, iif(pinned, 'pinned', ''), json_extract(error, '$.message'),
  (SELECT group_concat(given.key || '=' || item.value, ' ') FROM json_each(variables) given, json_each(given.value) item),
  (SELECT text FROM scripts WHERE run_id = runs.id)`;

const folded = (text: string): string => text.normalize('NFKC').toLowerCase();

/**
 * The SQL condition for the runs in which every word of the query occurs, in any case. Quotes make one word of several.
 * It holds until the next call. The words stay out of the SQL, whose LIKE also knows only the case of ASCII.
 */
export function searchCondition(database: Database, query: string): string {
  const words = folded(query).match(/(?<=")[^"]+(?="(\s|$))|[^\s"]+/g);
  if (!words) return 'true';
  database.function('has_words', { varargs: true }, (...fields: unknown[]) => {
    const text = folded(fields.join('\n'));
    return Number(words.every((word) => text.includes(word)));
  });
  return `has_words(${SEARCHED})`;
}
