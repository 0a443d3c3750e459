import type { FileStatus, OpenMode, Stream } from '@zshkit/core';
import { failure, type File, statusOf } from './nodes';

/** An open file. */
export class FileStream implements Stream {
  private position = 0;

  constructor(
    private readonly file: File,
    private readonly mode: OpenMode,
    private readonly resize: (file: File, size: number) => void,
  ) {}

  read(buffer: Uint8Array): number {
    if (!this.mode.read) throw failure('EBADF');
    const { bytes, size } = this.file;
    const part = bytes.subarray(this.position, Math.min(size, this.position + buffer.length));
    buffer.set(part);
    this.position += part.length;
    return part.length;
  }

  write(bytes: Uint8Array): number {
    const { file } = this;
    if (!this.mode.write) throw failure('EBADF');
    if (this.mode.append) this.position = file.size;
    this.resize(file, Math.max(file.size, this.position + bytes.length));
    file.bytes.set(bytes, this.position);
    this.position += bytes.length;
    return bytes.length;
  }

  rewind(count: number): boolean {
    this.position = Math.max(0, this.position - count);
    return true;
  }

  truncate(size: number): void {
    if (!this.mode.write) throw failure('EBADF');
    this.resize(this.file, size);
  }

  status(): FileStatus {
    return statusOf(this.file);
  }

  close(): void {
    // Nothing is held.
  }
}
