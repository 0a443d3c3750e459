// `fc` without `-l`: edits events and runs them again.
import { type BuiltinIO, decodeText, encodeText, type Zsh } from '@zshkit/core';
import { filesOf, readFile, using, writeAll } from './file';
import { fromBinary } from './format';
import { HistoryList } from './list';
import { bestEffort } from './lock';
import { endCommand, record } from './record';

/** `undefined` where the editor fails. */
function edit(zsh: Zsh, editor: string, text: string): string | undefined {
  const files = filesOf(zsh);
  const path = zsh.resolvePath(
    `${zsh.params.getScalar('TMPPREFIX') ?? '/tmp/zsh'}${Math.random().toString(36).slice(2)}`,
  );
  const stream = files.open(path, { write: true, create: 0o600, exclusive: true });
  try {
    using(stream, () => writeAll(stream, encodeText(text)));
    if (zsh.evaluate(`${editor} ${zsh.quote(path)}`, 'fc') !== 0) return undefined;
    return decodeText(fromBinary(readFile(zsh, path)));
  } finally {
    bestEffort(zsh, () => files.remove(path));
  }
}

function editorOf({ options, zsh }: BuiltinIO): string {
  if (options.has('s')) return '-';
  return options.argument('e') ?? zsh.params.getScalar('FCEDIT') ?? zsh.params.getScalar('EDITOR') ?? 'vi';
}

export function rerun(io: BuiltinIO, commands: readonly string[], editor = editorOf(io)): number {
  const { zsh } = io;
  let text: string | undefined = `${commands.join('\n')}\n`;
  try {
    if (editor !== '-') text = edit(zsh, editor, text);
  } catch (error) {
    return io.fail(`can't open temp file: ${zsh.describeFailure(error)}`);
  }
  if (text === undefined) return 1;
  io.writeError(text);
  const list = new HistoryList(zsh);
  if (list.current > 0 && text.trim() !== '') {
    endCommand(list);
    record(zsh, text.replace(/\n$/, ''));
  }
  return zsh.evaluate(text, 'fc');
}
