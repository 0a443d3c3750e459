import type { Builtin } from '@zshkit/core';
import { cd, popd, pushd } from './cd';
import { hash, rehash } from './hash';
import { dirs, pwd } from './listing';
import { umask } from './umask';

export const directoryBuiltins: Readonly<Record<string, Builtin>> = {
  cd,
  chdir: cd,
  dirs,
  hash,
  popd,
  pushd,
  pwd,
  rehash,
  umask,
};
