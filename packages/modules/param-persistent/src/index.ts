import { type BuiltinIO, defineModule, encodeText } from '@zshkit/core';

const IDENTIFIER = /^[A-Za-z_]\w*$/;

/** A name that is no identifier becomes `0` and its bytes in hexadecimal. No identifier starts so. */
function namespaceOf(functionName: string): string {
  if (IDENTIFIER.test(functionName)) return `.persistent_${functionName}`;
  const bytes = Array.from(encodeText(functionName), (byte) => byte.toString(16).padStart(2, '0'));
  return `.persistent_0${bytes.join('')}`;
}

function declarePersistent(io: BuiltinIO, args: string[]): number {
  const { options, zsh } = io;
  const { functionName, params } = zsh;
  if (functionName === undefined) return io.fail('can only be used in a function');
  if (functionName === '(anon)') return io.fail('cannot be used in an anonymous function');
  if (options.has('T')) return io.fail('bad option: -T');
  return io.declare(args, (name, declare) => {
    if (!IDENTIFIER.test(name)) throw zsh.error(`not valid in this context: ${name}`);
    const storage = `${namespaceOf(functionName)}.${name}`;
    if (params.describe(storage) === undefined) declare({ name: storage, global: true });
    params.declare(name, { type: 'reference', value: storage, hideValue: true, confined: options.has('P') });
  });
}

export default defineModule({
  name: 'zsh/param/persistent',
  apiVersion: 1,
  builtins: { persistent: { declaration: true, options: 'P', run: declarePersistent } },
});
