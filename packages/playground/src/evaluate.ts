import { isZshError, type Limits } from '@zshkit/core';
import { type MemoryCommand, memoryHost } from '@zshkit/host-memory';
import { type Analysis, analyze, explain, type Explanation } from '@zshkit/inspect';
import { createShell, type RunResult, type ZshShell } from '@zshkit/shell';
import type { Input } from './input';
import { modules } from './modules';

/** Why there is no result. */
export interface Stopped {
  readonly stopped: string;
}

export interface Outcome {
  readonly run: RunResult | Stopped;
  readonly explanation: Explanation | Stopped | undefined;
  readonly analysis: Analysis | Stopped;
}

const LIMITS: Partial<Limits> = {
  timeMs: 2000,
  sourceLength: 200_000,
  stringLength: 1_000_000,
  elements: 100_000,
  outputBytes: 200_000,
  storageBytes: 64_000_000,
};

const FILES = {
  'README.md': '# Project\n',
  'notes.txt': 'buy milk\nread zshexpn(1)\n',
  'docs/user guide.md': '# Guide\n',
  'src/main.ts': "import { greet } from './lib/greet';\n\ngreet();\n",
  'src/lib/greet.ts': "export const greet = () => 'hello';\n",
  'src/lib/empty.ts': '',
  '/tmp/': {},
};

function newShell({ modules: names }: Input): ZshShell {
  const cat: MemoryCommand = (command) => {
    for (const path of command.args.length > 0 ? command.args : ['-']) {
      const text = path === '-' ? command.read() : host.readFile(command.resolve(path));
      if (text === undefined) throw new Error(`${path}: no such file`);
      command.write(text);
    }
  };
  const host = memoryHost({
    directory: '/home/user/project',
    environment: { HOME: '/home/user', USER: 'user', PATH: '/bin', TERM: 'xterm' },
    files: FILES,
    commands: { cat },
    capacity: 8_000_000,
  });
  const shell = createShell({
    host,
    limits: LIMITS,
    modules: modules.filter(({ name }) => names.includes(name)),
  });
  for (const name of names) shell.modules.load(name);
  return shell;
}

function unlessStopped<T>(action: () => T): T | Stopped {
  try {
    return action();
  } catch (error) {
    if (isZshError(error) || error instanceof RangeError) return { stopped: error.message };
    throw error;
  }
}

/** Each input gets a new shell and new files. */
export function evaluate(input: Input): Outcome {
  const { script, word } = input;
  const shell = newShell(input);
  return {
    run: unlessStopped(() => shell.run(script)),
    explanation: word.trim() === '' ? undefined : unlessStopped(() => explain(word, shell)),
    analysis: unlessStopped(() => analyze(script, { modules: input.modules })),
  };
}
