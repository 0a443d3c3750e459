// What @zshkit/inspect takes from core's internals. To lend it all of them would slow every start.
export {
  cleanScript,
  compileWordsIn,
  contextFor,
  decodeEscapes,
  draftText,
  fetchNamed,
  Fields,
  findOption,
  locate,
  observe,
  optionForLetter,
  parseWith,
  runtimeOf,
  widthOf,
} from '@zshkit/core/internal';
