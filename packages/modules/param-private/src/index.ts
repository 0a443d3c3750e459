import { type BuiltinIO, defineModule } from '@zshkit/core';

function declarePrivate(io: BuiltinIO, args: string[]): number {
  const { options, zsh } = io;
  if (options.has('T')) return io.fail('bad option: -T');
  if (options.has('p')) return io.fail('bad option: -p');
  if (zsh.options.warnCreateGlobal && zsh.functionName === undefined)
    io.fail('invalid local scope, using globals');
  return io.declare(args, (_name, declare) => declare({ confined: true }));
}

export default defineModule({
  name: 'zsh/param/private',
  apiVersion: 1,
  autoload: true,
  builtins: { private: { declaration: true, options: 'P', run: declarePrivate } },
  addedOptions: { local: { P: declarePrivate } },
});
