/** Characters that word processors and PDF files put in place of plain ones. */
export interface Lookalike {
  readonly name: string;
  readonly plain: string;
  /** Whether it is ordinary prose inside straight quotes, and so stays as written there. */
  readonly prose: boolean;
}

const TABLE: readonly (readonly [characters: string, name: string, plain: string, prose: boolean])[] = [
  ['\u2212\u02d7', 'minus sign', '-', false],
  ['\u02d6', 'plus sign', '+', false],
  ['\u00a0\u202f', 'no-break space', ' ', false],
  ['\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u205f\u3000', 'space', ' ', false],
  ['\u200b\u2060\ufeff', 'zero-width space', ' ', false],
  ['\u2010\u2011\u2012\u2013\u2014', 'dash', '-', true],
  ['\u201c\u201d\u201e', 'double quote', '"', true],
  ['\u2018\u2019\u201a', 'single quote', "'", true],
];

export const LOOKALIKES: ReadonlyMap<string, Lookalike> = new Map(
  TABLE.flatMap(([characters, name, plain, prose]) => [...characters].map((c) => [c, { name, plain, prose }] as const)),
);

/** For example `U+2212`. */
export function codePointName(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

export function lookalikeMessage(character: string, { name, plain }: Lookalike): string {
  const read = plain === ' ' ? 'a plain space' : plain;
  return `Read the typographic ${name} (${codePointName(character)}) as ${read}`;
}

export const DECIMAL_POINT = 'Write the decimal mark as a point.';
