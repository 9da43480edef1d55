/** The thermo keywords. One is made from no arguments and needs no simulation until it is evaluated. */
import type { Context, Definition } from '../../engine/definitions.ts';
import * as families from '../../engine/output/thermo/keywords.ts';
import { NO_WORDS } from '../../language/grammar/index.ts';

const KEYWORDS = Object.values(families)
  .flat()
  .map((definition) => ({
    ...(definition as Definition<'thermoKeyword'>).create(NO_WORDS, {} as Context),
    keyword: definition.name,
  }));

export const KEYWORDS_BY_HEADER = new Map(KEYWORDS.map((keyword) => [keyword.header, keyword]));
export const KEYWORDS_BY_NAME = new Map(KEYWORDS.map((keyword) => [keyword.keyword, keyword]));
