import { type BuiltinIO, defineModule, isZshError } from '@zshkit/core';
import { systemCallsOf } from '@zshkit/shell';

/** Reading, writing, and exceptional conditions. */
const KINDS = ['r', 'w', 'e'];
const MS_PER_UNIT = 10;

interface Request {
  readonly wanted: { readonly kind: string; readonly fd: number }[];
  /** The arguments of `-a`, `-A` and `-t`. */
  readonly options: Map<string, string>;
}

/** Says what is wrong, if anything is. Descriptors belong to the last of `-r`, `-w` and `-e`. */
function readRequest(args: string[]): Request | string {
  const request: Request = { wanted: [], options: new Map() };
  for (let kind = 'r', word; (word = args.shift()) !== undefined;) {
    const [, kinds = '', option = '', rest = word] = /^-([rwe]*)([aAt]?)(.*)/s.exec(word) ?? [];
    kind = kinds.at(-1) ?? kind;
    if (option !== '') {
      const value = rest || args.shift();
      if (value === undefined) return `argument expected after -${option}`;
      if (option === 't' && !/^\d+$/.test(value)) return 'number expected after -t';
      request.options.set(option, value);
    } else if (/^\d+$/.test(rest)) request.wanted.push({ kind, fd: Number(rest) });
    else if (rest !== '') return `expecting file descriptor: ${rest}`;
  }
  return request;
}

/** A write never has to be waited for here, and nothing is exceptional. */
function awaitReady({ zsh }: BuiltinIO, { wanted, options }: Request): Request['wanted'] {
  const mayWait = !wanted.some(({ kind }) => kind === 'w');
  const readers = wanted.filter(({ kind }) => kind === 'r').map(({ fd }) => fd);
  const readable = systemCallsOf(zsh).readable(
    readers,
    mayWait ? Number(options.get('t') ?? Infinity) * MS_PER_UNIT : 0,
  );
  return wanted
    .filter(({ kind, fd }) => kind === 'w' || (kind === 'r' && readable.includes(fd)))
    .sort((one, other) => one.fd - other.fd);
}

function store({ zsh }: BuiltinIO, { options }: Request, ready: Request['wanted']): void {
  const association = options.get('A');
  if (association !== undefined) {
    const kindsOf = (fd: number): string =>
      KINDS.filter((kind) => ready.some((one) => one.fd === fd && one.kind === kind)).join('');
    zsh.params.set(association, new Map(ready.map(({ fd }) => [String(fd), kindsOf(fd)])));
    return;
  }
  const words = KINDS.flatMap((kind) => {
    const numbers = ready.filter((one) => one.kind === kind).map(({ fd }) => String(fd));
    return numbers.length > 0 ? [`-${kind}`, ...numbers] : [];
  });
  zsh.params.set(options.get('a') ?? 'reply', words);
}

function run(io: BuiltinIO, args: string[]): number {
  const request = readRequest(args);
  if (typeof request === 'string') return io.fail(request);
  try {
    const ready = awaitReady(io, request);
    if (ready.length > 0) store(io, request, ready);
    return Number(ready.length === 0);
  } catch (error) {
    if (isZshError(error)) throw error;
    return io.fail(`error on select: ${io.zsh.describeFailure(error)}`);
  }
}

export default defineModule({ name: 'zsh/zselect', apiVersion: 1, builtins: { zselect: { run } } });
