import { defineModule } from '@zshkit/core';
import { zjson } from './zjson';

export { dump } from './dump';
export { load } from './load';
export { parse, print } from './plain';

export default defineModule({
  name: 'zsh/param/json',
  apiVersion: 1,
  builtins: { zjson },
  syntax: { nestedNames: true },
});
