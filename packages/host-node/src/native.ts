import { orNothing, systemError } from './errors';
import { once, requireLate } from './lazy';

type Pointer = Uint8Array | Int32Array | BigUint64Array | bigint | null;

interface Koffi {
  load(path: null): { func(signature: string): (...args: unknown[]) => number };
  address(memory: Uint8Array): bigint;
  errno(): number;
  proto(result: string, parameters: string[]): unknown;
  pointer(type: unknown): unknown;
  register(callback: (handle: unknown, value: number) => void, type: unknown): bigint;
}

/** The C library and libuv, as this process has them linked. Pointers are buffers, which C fills in place. */
const SIGNATURES = {
  chdir: 'int chdir(void *)',
  dup2: 'int dup2(int, int)',
  execve: 'int execve(void *, void *, void *)',
  fcntl: 'int fcntl(int, int, ...)',
  getrlimit: 'int getrlimit(int, void *)',
  getrusage: 'int getrusage(int, void *)',
  ioctl: 'int ioctl(int, unsigned long, ...)',
  lockf: 'int lockf(int, int, int64_t)',
  lseek: 'int64_t lseek(int, int64_t, int)',
  pipe: 'int pipe(void *)',
  pipe2: 'int pipe2(void *, int)',
  poll: 'int poll(void *, unsigned long, int)',
  setrlimit: 'int setrlimit(int, void *)',
  sigaction: 'int sigaction(int, void *, void *)',
  sigaddset: 'int sigaddset(void *, int)',
  signal: 'intptr_t signal(int, intptr_t)',
  tee: 'intptr_t tee(int, int, size_t, unsigned int)',
  tcgetattr: 'int tcgetattr(int, void *)',
  tcsetattr: 'int tcsetattr(int, int, void *)',
  waitpid: 'int waitpid(int, void *, int)',
  spawn: 'int posix_spawn(void *, void *, void *, void *, void *, void *)',
  initActions: 'int posix_spawn_file_actions_init(void *)',
  destroyActions: 'int posix_spawn_file_actions_destroy(void *)',
  addDup: 'int posix_spawn_file_actions_adddup2(void *, int, int)',
  addClose: 'int posix_spawn_file_actions_addclose(void *, int)',
  addChdir: 'int posix_spawn_file_actions_addchdir_np(void *, void *)',
  initAttributes: 'int posix_spawnattr_init(void *)',
  destroyAttributes: 'int posix_spawnattr_destroy(void *)',
  setFlags: 'int posix_spawnattr_setflags(void *, short)',
  setDefaultSignals: 'int posix_spawnattr_setsigdefault(void *, void *)',
  calloc: 'void *calloc(size_t, size_t)',
  loopSize: 'size_t uv_loop_size()',
  handleSize: 'size_t uv_handle_size(int)',
  initLoop: 'int uv_loop_init(void *)',
  runLoop: 'int uv_run(void *, int)',
  loopDescriptor: 'int uv_backend_fd(void *)',
  initSignal: 'int uv_signal_init(void *, void *)',
  startSignal: 'int uv_signal_start(void *, void *, int)',
  stopSignal: 'int uv_signal_stop(void *)',
} as const;

type Functions = Record<keyof typeof SIGNATURES, (...args: (number | string | Pointer)[]) => number>;

export interface Native extends Functions {
  readonly koffi: Koffi;
  /** Turns C's -1 into an error. */
  check(result: number): number;
}

export const isLinux = process.platform === 'linux';

/** On Linux. */
export const O_CLOEXEC = 0o2000000;

function load(): Native {
  const koffi = requireLate()('koffi') as Koffi;
  const library = koffi.load(null);
  const check = (result: number): number => {
    if (result < 0) throw systemError(koffi.errno());
    return result;
  };
  const functions = Object.entries(SIGNATURES)
    .filter(([name]) => isLinux || (name !== 'pipe2' && name !== 'tee'))
    .map(([name, signature]) => [name, library.func(signature)]);
  return { koffi, check, ...(Object.fromEntries(functions) as Functions) };
}

/** `undefined` without koffi, or on a system whose constants are not known here. */
export const native = once(() =>
  (isLinux || process.platform === 'darwin') && !process.env['ZSHKIT_NO_NATIVE']
    ? orNothing(load)
    : undefined,
);
