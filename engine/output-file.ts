import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { accessing } from './file-access.ts';

const BUFFER_BYTES = 1 << 16;
/** So that someone who follows a file sees it grow, and a killed run loses little. */
const FLUSH_MILLISECONDS = 500;

/** A buffered file. One whose name ends in `.gz` is compressed, and is a whole archive after every flush. */
export class OutputFile {
  /** The level of gzip, if not its default. */
  compression?: number;
  private pending: Uint8Array[] = [];
  private text = '';
  private size = 0;
  private flushed = performance.now();
  private descriptor?: number;

  constructor(
    readonly name: string,
    readonly path: string,
    append: boolean,
    private readonly closed: (file: OutputFile) => void,
  ) {
    this.descriptor = accessing('write', name, path, () => fs.openSync(path, append ? 'a' : 'w'));
  }

  /** Bytes are kept until the next flush, so do not reuse their buffer. */
  write(data: string | Uint8Array): void {
    // Joined to what waits, a large piece would be copied.
    if (data.length > BUFFER_BYTES) this.flush();
    if (typeof data === 'string') this.text += data;
    else this.encodeText().push(data);
    this.size += data.length;
    if (this.size > BUFFER_BYTES || performance.now() - this.flushed > FLUSH_MILLISECONDS) this.flush();
  }

  flush(): void {
    const { descriptor } = this;
    if (this.size === 0 || descriptor === undefined) return;
    const pieces = this.encodeText();
    const bytes = pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
    this.pending = [];
    this.size = 0;
    this.flushed = performance.now();
    accessing('write', this.name, this.path, () =>
      fs.writeFileSync(descriptor, this.name.endsWith('.gz') ? gzipSync(bytes, { level: this.compression }) : bytes),
    );
  }

  /** Returns once the contents are on the disk. */
  sync(): void {
    const { descriptor } = this;
    this.flush();
    if (descriptor !== undefined) accessing('write', this.name, this.path, () => fs.fsyncSync(descriptor));
  }

  /** Empties the file, but for some bytes that it starts with as they are. */
  startOver(kept: Uint8Array): void {
    const { descriptor: earlier } = this;
    if (earlier === undefined) return;
    [this.pending, this.text, this.size] = [[], '', 0];
    accessing('write', this.name, this.path, () => {
      this.descriptor = fs.openSync(this.path, 'w');
      fs.closeSync(earlier);
      fs.writeFileSync(this.descriptor, kept);
    });
  }

  close(): void {
    try {
      this.flush();
    } finally {
      if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
      this.descriptor = undefined;
      this.closed(this);
    }
  }

  private encodeText(): Uint8Array[] {
    if (this.text) this.pending.push(Buffer.from(this.text));
    this.text = '';
    return this.pending;
  }
}
