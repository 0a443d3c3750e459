import {
  type OpenMode,
  type Stream,
  type Zsh,
  decodeText,
  defineModule,
  encodeText,
  isZshError,
} from '@zshkit/core';

const CHUNK = 65_536;

/** As in zsh, a file that cannot be reached is no error. */
function quietly<T>(body: () => T): T | undefined {
  try {
    return body();
  } catch (error) {
    if (isZshError(error)) throw error;
    return undefined;
  }
}

function withFile<T>(zsh: Zsh, name: string, mode: OpenMode, use: (stream: Stream) => T): T | undefined {
  return quietly(() => {
    const path = zsh.resolvePath(name);
    // A pipe or a device could keep the shell waiting for ever.
    if ((zsh.host.files?.stat(path, true)?.kind ?? 'file') !== 'file') return undefined;
    const stream = zsh.host.files?.open(path, mode);
    try {
      return stream && use(stream);
    } finally {
      stream?.close();
    }
  });
}

function readAll(zsh: Zsh, stream: Stream): string {
  const size = stream.status()?.size ?? 0;
  zsh.budget.checkString(size);
  const bytes = new Uint8Array(size);
  let filled = 0;
  for (let count = 1; count > 0 && filled < size; filled += count)
    count = stream.read(bytes.subarray(filled));
  return decodeText(bytes.subarray(0, filled));
}

function writeAll(stream: Stream, text: string): void {
  const bytes = encodeText(text);
  for (let written = 0; written < bytes.length;)
    written += stream.write(bytes.subarray(written, written + CHUNK));
}

export default defineModule({
  name: 'zsh/mapfile',
  apiVersion: 1,
  params: {
    mapfile: {
      type: 'association',
      keys: (zsh) =>
        quietly(() => zsh.host.files?.readDirectory(zsh.resolvePath('.')))?.map(({ name }) => name) ?? [],
      get: (zsh, name) => withFile(zsh, name, { read: true }, (stream) => readAll(zsh, stream)),
      set(zsh, name, text) {
        withFile(zsh, name, { write: true, truncate: true, create: 0o666 & ~zsh.umask }, (stream) => {
          writeAll(stream, text);
        });
      },
      delete(zsh, name) {
        quietly(() => zsh.host.files?.remove(zsh.resolvePath(name)));
      },
    },
  },
});
