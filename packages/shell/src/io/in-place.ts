// The substitutions that run in the current shell: `${ ... }`, `${| ... }` and `${{name} ... }`.
import { declare, fetchNamed, getScalar, unsetNamed, type Value } from '@zshkit/core/internal';
import type { CommandSubstitution } from '@zshkit/syntax';
import { compileSubstitutionBody, inContext } from '../compile/code';
import { runInPlace } from '../compile/exit';
import type { Shell } from '../shell';
import { beforePipe, trimNewlines } from './substitution';

function trimOutput({ runtime }: Shell, text: string, quoted: boolean): string {
  if (runtime.emulation !== 'zsh') return trimNewlines(text);
  return !quoted && text.endsWith('\n') ? text.slice(0, -1) : text;
}

export function compileInPlace(shell: Shell, node: CommandSubstitution, quoted: boolean): () => Value {
  const { runtime, io } = shell;
  // zsh runs the commands of `${ ... }` as a group on lines of its own, which shows in their line numbers.
  const body = compileSubstitutionBody(
    shell,
    node.form === 'output' ? { source: `{\n${node.source}\n}` } : node,
  );
  const inPlace = runInPlace.bind(undefined, shell, body);
  const run = (): void => {
    runtime.status = inContext(shell, 'cmdsubst', inPlace);
    io.substitutions++;
  };
  const reply = (): Value => {
    declare(runtime, { name: 'REPLY', value: undefined }, { on: 0, off: 0, local: true });
    unsetNamed(runtime, 'REPLY');
    run();
    return getScalar(runtime, 'REPLY') ?? '';
  };
  const named = (): Value => {
    run();
    return fetchNamed(runtime, node.name ?? '', {}, { separate: false }) ?? '';
  };
  const output = (): Value => trimOutput(shell, io.capture(run), quoted);
  const form = node.form === 'reply' ? reply : node.form === 'named' ? named : output;
  return () => {
    // Its parameters are local, as a function's are.
    const mark = runtime.params.enterScope(true);
    try {
      return io.piping ? beforePipe(shell, 0, () => beforePipe(shell, 1, form)) : form();
    } finally {
      runtime.params.leaveScope(mark);
    }
  };
}
