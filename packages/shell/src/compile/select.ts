import { assignNamed, displayWidth, getScalar, type Runtime, setScalar } from '@zshkit/core/internal';
import type { Select } from '@zshkit/syntax';
import { expandPrompt } from '../prompt';
import type { Shell, Step } from '../shell';
import type { Context } from './context';
import { compileListIn } from './list';
import { compileLoopWords, endsLoop } from './loops';

const DEFAULT_COLUMNS = 80;
const COLUMN_GAP = 4;

/** The numbered choices, in columns that read downwards. */
function menu(runtime: Runtime, words: readonly string[]): string {
  const room = (Number(getScalar(runtime, 'COLUMNS')) || DEFAULT_COLUMNS) - 1;
  const widest = words.reduce((most, word) => Math.max(most, displayWidth(runtime, word)), 1);
  const columns = Math.floor(room / (widest + String(words.length).length + COLUMN_GAP));
  const width = columns > 0 ? Math.floor(room / columns) : 0;
  const rows = new Array<string>(Math.ceil(words.length / Math.max(columns, 1))).fill('');
  words.forEach((word, at) => {
    const entry = `${at + 1}) ${word}`;
    const row = at % rows.length;
    rows[row] = (rows[row] ?? '') + entry + ' '.repeat(Math.max(0, width - displayWidth(runtime, entry)));
  });
  return `${rows.join('\n')}\n`;
}

/** Prompts until a line is not empty. Returns `undefined` at the end of input. */
function ask(shell: Shell, words: readonly string[]): string | undefined {
  const { io, runtime } = shell;
  for (;;) {
    io.write(2, expandPrompt(shell, getScalar(runtime, 'PS3') ?? '', true));
    const reply = io.readLine(0)?.replace(/\n$/, '');
    if (reply !== '') return reply;
    io.write(2, menu(runtime, words));
    runtime.budget.spend(words.length);
  }
}

function choose(shell: Shell, name: string, words: readonly string[]): boolean {
  const reply = ask(shell, words);
  setScalar(shell.runtime, 'REPLY', reply ?? '');
  if (reply === undefined) shell.io.write(2, '\n');
  else assignNamed(shell.runtime, name, words[Number.parseInt(reply, 10) - 1] ?? '');
  return reply !== undefined;
}

export function compileSelect(context: Context, node: Select): Step {
  const { shell } = context;
  const expand = compileLoopWords(context, node);
  const body = compileListIn(context, node.body);
  return () => {
    const words = expand();
    if (words.length === 0) return 0;
    let status = 0;
    shell.io.write(2, menu(shell.runtime, words));
    shell.loops++;
    while (choose(shell, node.name, words)) {
      status = body();
      if (endsLoop(shell)) break;
    }
    shell.loops--;
    return status;
  };
}
