/** What passes between the services and the process that reads a file or previews a script for the 3D view. */
import type { Sight, Wish } from '../protocol/viewer.ts';
import type { FileRequest } from './files/opened-file.ts';
import type { PreviewRequest } from './preview.ts';

export type Subject = ({ readonly kind: 'file' } & FileRequest) | ({ readonly kind: 'script' } & PreviewRequest);

export type ToReader =
  | { readonly kind: 'open'; readonly subject: Subject }
  | { readonly kind: 'look'; readonly number: number; readonly wish: Wish }
  | { readonly kind: 'close' };

/** The first message has the number 0, and says that the process listens. */
export interface FromReader {
  readonly number: number;
  readonly sight: Sight;
}
