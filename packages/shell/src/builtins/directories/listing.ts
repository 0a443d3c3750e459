import {
  abbreviateDirectory,
  type Builtin,
  directoryStack,
  physicalPath,
  runtimeOf,
} from '@zshkit/core/internal';

export const dirs: Builtin = {
  options: 'clpv',
  run(io, args) {
    const runtime = runtimeOf(io.zsh);
    const { options } = io;
    const stack = directoryStack(runtime);
    if ((args.length > 0 || options.has('c')) && !options.has('v') && !options.has('p')) {
      stack.value = args;
      return 0;
    }
    const names = [runtime.directory, ...stack.value]
      .map((path) => (options.has('l') ? path : abbreviateDirectory(runtime, path)))
      .map((name, at) => (options.has('v') ? `${at}\t${name}` : name));
    io.write(`${names.join(options.has('v') || options.has('p') ? '\n' : ' ')}\n`);
    return 0;
  },
};

export const pwd: Builtin = {
  options: 'rLP',
  maxArgs: 0,
  run(io) {
    const runtime = runtimeOf(io.zsh);
    const { options } = io;
    const physical =
      options.has('r') || options.has('P') || (runtime.options.chaseLinks && !options.has('L'));
    io.write(`${physical ? physicalPath(runtime, runtime.directory) : runtime.directory}\n`);
    return 0;
  },
};
