import { createZsh, isZshError, type Zsh } from '@zshkit/core';
import { checkText, compileWordsIn, contextFor, parseWith, type ZshFacade } from '@zshkit/core/internal';
import { parseWords } from '@zshkit/syntax';
import type { Explanation } from './explanation';
import { Recorder } from './recorder';

/**
 * Expands `word` as `zsh.expand` does, side effects included, and tells how it went. A failure is part of the
 * explanation; only a limit is thrown.
 */
export function explain(word: string, zsh: Zsh = createZsh()): Explanation {
  checkText('the word', word);
  if (!('runtime' in Object(zsh))) throw new TypeError('explain takes a shell from createZsh or createShell');
  const facade = zsh as Zsh & Pick<ZshFacade, 'enter' | 'runtime'>;
  const { runtime } = facade;
  const recorder = new Recorder(runtime, word);
  try {
    const words = facade.enter(() => {
      const nodes = parseWith(runtime, word, parseWords);
      recorder.expect(nodes);
      return compileWordsIn(contextFor(runtime, 'words', recorder), nodes, {})();
    });
    return { word, steps: recorder.steps, words };
  } catch (error) {
    if (!isZshError(error) || error.code === 'limit') throw error;
    const span = error.span ?? recorder.failure ?? { start: 0, end: word.length };
    return { word, steps: recorder.steps, error: { code: error.code, message: error.message, span } };
  }
}
