import { defineModule } from '@zshkit/core';
import { zformat } from './zformat';
import { zparseopts } from './zparseopts';
import { zregexparse } from './zregexparse';
import { zstyle } from './zstyle';

export default defineModule({
  name: 'zsh/zutil',
  apiVersion: 1,
  autoload: true,
  builtins: { zformat, zparseopts, zregexparse, zstyle },
});
