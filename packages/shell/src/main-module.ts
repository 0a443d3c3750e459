import { defineMain, type Definition, type MainModule } from '@zshkit/core/internal';
import { commandBuiltins } from './builtins/commands';
import { leftOutBuiltins } from './builtins/commands/left-out';
import { controlBuiltins } from './builtins/control';
import { directoryBuiltins } from './builtins/directories';
import { functionBuiltins } from './builtins/functions';
import { inputBuiltins } from './builtins/input';
import { jobBuiltins } from './builtins/jobs';
import { moduleBuiltins } from './builtins/modules';
import { optionBuiltins } from './builtins/options';
import { outputBuiltins } from './builtins/output';
import { parameterBuiltins } from './builtins/parameters';
import { conditionBuiltins } from './conditions/test';
import { shellOf } from './shell';
import { shellParams } from './specials';

/** These two are fields of the shell, since every call of a function reads them. */
const callParams: Record<string, Definition> = {
  FUNCNEST: {
    type: 'integer',
    attributes: 0,
    get: (zsh) => shellOf(zsh).functionLimit,
    set: (zsh, value) => {
      shellOf(zsh).functionLimit = Number(value);
    },
  },
  OPTIND: {
    type: 'integer',
    attributes: 0,
    notImported: true,
    get: (zsh) => shellOf(zsh).optionIndex,
    set: (zsh, value) => {
      shellOf(zsh).optionIndex = Number(value);
    },
  },
};

let main: MainModule | undefined;

/** zsh/main. It is put together at first use, when all of its parts, which import one another, are there. */
export function mainModule(): MainModule {
  return (main ??= defineMain(
    [...shellParams(), callParams],
    [
      leftOutBuiltins,
      commandBuiltins,
      conditionBuiltins,
      controlBuiltins,
      directoryBuiltins,
      functionBuiltins,
      inputBuiltins,
      jobBuiltins,
      moduleBuiltins,
      optionBuiltins,
      outputBuiltins,
      parameterBuiltins,
    ],
  ));
}
