export interface FolderEntry {
  readonly name: string;
  readonly path: string;
  readonly isFolder: boolean;
}

export interface Listing {
  readonly name: string;
  readonly path: string;
  /** Absent at the root of the file system. */
  readonly parent?: string;
  readonly separator: string;
  readonly entries: readonly FolderEntry[];
}

export interface TextFile {
  readonly name: string;
  readonly path: string;
  /** Lines end in `\n`, whatever the file has. */
  readonly text: string;
  /** A hash of the bytes. A save names the version that it replaces, so that a change on disk is noticed. */
  readonly version: string;
  /** For example `UTF-8 · LF`. */
  readonly format: string;
  /** The file is too large to edit, and the text is only its beginning. */
  readonly cut?: boolean;
}

/** What the user opened: the folder for the file tree and, if they named one, a file in it. */
export interface Opened {
  readonly folder: string;
  readonly file?: string;
}

export type SaveResult =
  | { readonly saved: true; readonly file: TextFile; readonly remark?: string }
  /** The file is not the version that the save was to replace. It has been left alone. */
  | { readonly saved: false; readonly versionOnDisk: string };

export interface Example {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  readonly text: string;
}
