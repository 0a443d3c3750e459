import { defineModule, type HistoryKeeper } from '@zshkit/core';
import { Expansion } from './expansion';
import { builtins } from './fc';
import { HistoryList, MODULE, seconds } from './list';
import { load } from './load';
import { beginCommand, endCommand } from './record';
import { saveFinally } from './save';
import { popTo } from './stack';
import { wordsOf } from './words';

const history: HistoryKeeper = {
  latest: (zsh) => new HistoryList(zsh).latest,
  events: (zsh) => new HistoryList(zsh).all(),
  text: (zsh, number) => new HistoryList(zsh).get(number)?.text,
  words(zsh, number) {
    const event = new HistoryList(zsh).get(number);
    return event ? wordsOf(zsh, event).map(({ start, end }) => event.text.slice(start, end)) : [];
  },
  add(zsh, text, words) {
    new HistoryList(zsh).add([
      { text, words, start: seconds(), elapsed: 0, origin: 'internal', fate: 'unsaved' },
    ]);
  },
  load: (zsh) => void load(new HistoryList(zsh)),
  save(zsh) {
    popTo(zsh, 0);
    const list = new HistoryList(zsh);
    endCommand(list);
    saveFinally(list);
  },
  expand(zsh, text) {
    const expansion = new Expansion(zsh);
    expansion.addLine(text, false);
    return expansion.changed ? expansion.recorded : text;
  },
  beginCommand,
};

export default defineModule({ name: MODULE, apiVersion: 1, autoload: true, builtins, history });
