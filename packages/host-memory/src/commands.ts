import {
  type Commands,
  decodeText,
  encodeText,
  type Ending,
  type FileSystem,
  type Invocation,
  type Stream,
} from '@zshkit/core';
import { failure } from './nodes';

/** One run of a command. */
export interface CommandContext {
  /** The arguments, without the command's name. */
  readonly args: readonly string[];
  readonly environment: ReadonlyMap<string, string>;
  readonly directory: string;
  readonly files: FileSystem;
  /** Makes a path absolute, as `files` needs it. */
  resolve(path: string): string;
  /** The rest of standard input. */
  read(): string;
  /** The next line of standard input with its newline, or `undefined` at the end. */
  readLine(): string | undefined;
  /** It throws once the reader of a pipe has gone. Let that pass, and the command ends as by SIGPIPE. */
  write(text: string): void;
  writeError(text: string): void;
}

/** Returns the status; nothing means 0. What it throws is reported on standard error, with status 1. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type
export type MemoryCommand = (context: CommandContext) => number | void;

export const COMMAND_DIRECTORY = '/bin';

const NEWLINE = 10;
const FIRST_CHUNK = 512;

/** Reads ahead, and gives back what was not asked for. */
class Input {
  private buffer = new Uint8Array(FIRST_CHUNK);
  private start = 0;
  private end = 0;

  constructor(private readonly stream: Stream | undefined) {}

  /** Through the next `delimiter`, or else to the end. */
  take(delimiter?: number): string {
    for (let searched = 0; ;) {
      const pending = this.buffer.subarray(this.start, this.end);
      const found = delimiter === undefined ? 0 : pending.indexOf(delimiter, searched) + 1;
      searched = pending.length;
      if (found === 0 && this.fill()) continue;
      const taken = this.buffer.subarray(this.start, (this.start += found || searched));
      return decodeText(taken);
    }
  }

  giveBack(): void {
    if (this.end > this.start) this.stream?.rewind?.(this.end - this.start);
  }

  private fill(): boolean {
    if (this.end === this.buffer.length) {
      const pending = this.buffer.subarray(this.start);
      this.buffer = new Uint8Array(Math.max(FIRST_CHUNK, pending.length * 2));
      this.buffer.set(pending);
      [this.start, this.end] = [0, pending.length];
    }
    const size = this.stream?.read(this.buffer.subarray(this.end)) ?? 0;
    this.end += size;
    return size > 0;
  }
}

function writeAll(stream: Stream | undefined, text: string): void {
  if (!stream) throw failure('EBADF');
  for (let bytes = encodeText(text); bytes.length > 0;) bytes = bytes.subarray(stream.write(bytes));
}

function run(
  command: MemoryCommand,
  files: FileSystem,
  { argv, environment, directory, streams }: Invocation,
): Ending {
  const input = new Input(streams.get(0));
  const context: CommandContext = {
    args: argv.slice(1),
    environment,
    directory,
    files,
    resolve: (path) => (path.startsWith('/') ? path : `${directory.replace(/\/$/, '')}/${path}`),
    read: () => input.take(),
    readLine: () => input.take(NEWLINE) || undefined,
    write: writeAll.bind(undefined, streams.get(1)),
    writeError: writeAll.bind(undefined, streams.get(2)),
  };
  try {
    const status: unknown = command(context) ?? 0;
    if (typeof status !== 'number')
      throw new TypeError('a command returns its status, and cannot be asynchronous');
    return status & 0xff;
  } catch (error) {
    const { code, message = error } = Object(error) as { code?: unknown; message?: unknown };
    if (code === 'limit') throw error;
    if (code === 'EPIPE') return 'PIPE';
    context.writeError(`${argv[0] ?? ''}: ${String(message)}\n`);
    return 1;
  } finally {
    input.giveBack();
  }
}

/** Each command is an executable file in /bin, so `$PATH`, links and `whence` work on it. */
export function memoryCommands(files: FileSystem, commands: ReadonlyMap<string, MemoryCommand>): Commands {
  const isExecutable = (path: string): boolean =>
    files.stat(path, true)?.kind === 'file' && files.access(path, 'execute');
  return {
    isExecutable,
    list: (directory) =>
      files.stat(directory, true)?.kind === 'directory' && files.access(directory, 'read')
        ? files.readDirectory(directory).map(({ name }) => name)
        : [],
    run(invocation) {
      const command = commands.get(files.realPath(invocation.path));
      if (!isExecutable(invocation.path)) throw failure('EACCES');
      if (!command) throw failure('ENOEXEC');
      return run(command, files, invocation);
    },
  };
}
