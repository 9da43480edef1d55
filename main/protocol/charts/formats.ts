/** Each is also the extension of its files. `dat` is plain columns. */
export const DATA_FORMATS = ['csv', 'yaml', 'json', 'dat'] as const;
export type DataFormat = (typeof DATA_FORMATS)[number];
