import type { Source } from '../source.ts';

/** A script to be understood. Names of files in it are relative to `folder`; with none, no file is looked for. */
export interface Script extends Source {
  readonly folder?: string;
}

export interface FileText extends Source {
  /** The file is too large to be read at every keystroke, and this is only its beginning. */
  readonly cut?: boolean;
}

export interface FolderItem {
  readonly name: string;
  readonly isFolder: boolean;
}

/** The file system as the language service sees it: it only ever looks. */
export interface FileView {
  /** Where potential files are looked for when they are not beside the script. */
  readonly libraries: readonly string[];
  resolve(folder: string, name: string): string;
  /** Undefined where the host may not look. */
  exists(path: string): boolean | undefined;
  /** The same object for as long as the file is unchanged. */
  read(path: string): FileText | undefined;
  list(folder: string): readonly FolderItem[];
}

export const NO_FILES: FileView = {
  libraries: [],
  resolve: (folder, name) => `${folder}/${name}`,
  exists: () => undefined,
  read: () => undefined,
  list: () => [],
};
