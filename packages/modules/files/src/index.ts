import { type Builtin, defineModule } from '@zshkit/core';
import { mkdir, rmdir } from './directories';
import { ln, mv } from './naming';
import { chmod, rm } from './trees';

const builtins: Record<string, Builtin> = {
  chmod: { options: 'Rs', minArgs: 2, run: chmod },
  ln: { options: 'dfhins', minArgs: 1, run: ln },
  mkdir: { options: 'pm:', minArgs: 1, run: mkdir },
  mv: { options: 'fi', minArgs: 2, run: mv },
  rm: { options: 'dfiRrs', minArgs: 1, run: rm },
  rmdir: { minArgs: 1, run: rmdir },
};

/** These have only their `zf_` names, so that the external commands are still found. */
const leftOut: Builtin = { run: (io) => io.fail('not supported') };

export default defineModule({
  name: 'zsh/files',
  apiVersion: 1,
  builtins: {
    ...builtins,
    ...Object.fromEntries(Object.entries(builtins).map(([name, builtin]) => [`zf_${name}`, builtin])),
    zf_chgrp: leftOut,
    zf_chown: leftOut,
    zf_sync: leftOut,
  },
});
