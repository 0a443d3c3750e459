import { decodeText, type Invocation } from '@zshkit/core';
import { codeOf, orNothing, systemError } from './errors';
import { realFiles } from './files';

const HEAD_SIZE = 128;

export function isExecutable(path: string): boolean {
  return realFiles.stat(path, true)?.kind === 'file' && realFiles.access(path, 'execute');
}

function headOf(path: string): string {
  const stream = realFiles.open(path, { read: true });
  try {
    const bytes = new Uint8Array(HEAD_SIZE);
    return decodeText(bytes.subarray(0, stream.read(bytes)));
  } finally {
    stream.close();
  }
}

function through(invocation: Invocation, path: string, words: readonly string[]): Invocation {
  return {
    ...invocation,
    path,
    spelling: path,
    argv: [...words, invocation.spelling, ...invocation.argv.slice(1)],
  };
}

/** A `#!` line may name a command on the path, where the system wants a file. */
function throughNamedInterpreter(invocation: Invocation, line: string, code: string): Invocation {
  const [, interpreter = '', argument = ''] = /^#!\s*(\S*)\s*(.*?)\s*$/.exec(line) ?? [];
  const directories = interpreter.includes('/') ? [] : (invocation.environment.get('PATH') ?? '').split(':');
  const candidates =
    code === 'ENOEXEC' ? [interpreter] : directories.map((directory) => `${directory}/${interpreter}`);
  const path = candidates.find(isExecutable);
  if (path === undefined) throw Object.assign(systemError(code), { interpreter });
  return through(invocation, path, argument === '' ? [interpreter] : [interpreter, argument]);
}

/** How to run a script that the system has refused. One without a `#!` line is for sh. */
function interpreted(invocation: Invocation, error: unknown): Invocation {
  const code = codeOf(error);
  const head = code === 'ENOEXEC' || code === 'ENOENT' ? orNothing(() => headOf(invocation.path)) : undefined;
  const line = head?.split('\n', 1)[0];
  if (line?.startsWith('#!')) return throughNamedInterpreter(invocation, line, String(code));
  if (code !== 'ENOEXEC' || line === undefined || line.includes('\0')) throw error;
  return through(invocation, '/bin/sh', /^[-+]/.test(invocation.spelling) ? ['sh', '-'] : ['sh']);
}

export function withInterpreter<T>(invocation: Invocation, start: (invocation: Invocation) => T): T {
  try {
    return start(invocation);
  } catch (error) {
    return start(interpreted(invocation, error));
  }
}
