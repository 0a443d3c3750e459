import { type BuiltinIO, defineModule, type MathValue, type Zsh } from '@zshkit/core';
import { systemCallsOf } from '@zshkit/shell';
import { sysopen, sysread, syswrite } from './descriptors';
import { errorNames, syserror } from './errors';
import { flock } from './flock';

const BAD_USE = 255;

function supports(io: BuiltinIO, args: readonly string[]): number {
  if (args.length === 1) return args[0] === 'supports' || args[0] === 'flock' ? 0 : 1;
  io.fail(`supports: ${args.length === 0 ? 'not enough' : 'too many'} arguments`);
  return BAD_USE;
}

function zsystem(io: BuiltinIO, [subcommand = '', ...args]: string[]): number {
  if (subcommand === 'supports') return supports(io, args);
  return subcommand === 'flock' ? flock(io, args) : io.fail(`unknown subcommand: ${subcommand}`);
}

function systell(zsh: Zsh, [fd = 0]: readonly MathValue[]): never {
  const isNegative = (typeof fd === 'object' ? fd.float : fd) < 0;
  throw zsh.error(isNegative ? 'file descriptor out of range' : 'systell: not supported');
}

function processId(zsh: Zsh, key: string): string | undefined {
  if (key !== 'pid' && key !== 'ppid') return undefined;
  return String(systemCallsOf(zsh).processIds()[key === 'pid' ? 'pid' : 'parentPid']);
}

export default defineModule({
  name: 'zsh/system',
  apiVersion: 1,
  builtins: {
    syserror: { options: 'e:p:', maxArgs: 1, run: syserror },
    sysread: { options: 'c:i:o:s:t:', maxArgs: 1, run: sysread },
    syswrite: { options: 'c:o:', minArgs: 1, maxArgs: 1, run: syswrite },
    sysopen: { options: 'rwau:o:m:', minArgs: 1, maxArgs: 1, run: sysopen },
    sysseek: { run: (io) => io.fail('not supported') },
    zsystem: { minArgs: 1, run: zsystem },
  },
  mathFunctions: { systell: { minArgs: 1, maxArgs: 1, call: systell } },
  params: {
    errnos: { type: 'array', listed: true, get: errorNames },
    sysparams: { type: 'association', listed: true, keys: () => ['pid', 'ppid'], get: processId },
  },
});
