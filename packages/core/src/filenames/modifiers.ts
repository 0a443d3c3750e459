import type { Modifier } from '@zshkit/syntax';
import { evaluateInteger } from '../arithmetic';
import { quote, unquote } from '../quoting';
import type { Runtime } from '../runtime/runtime';
import { toLower, toUpper } from '../text/case';
import { ifsOf } from '../text/split';
import { extensionStart, head, normalizePath, physicalPath, tail } from './paths';
import { compileSubstitution } from './substitution';

type Modify = (text: string) => string;

function compileLetter(runtime: Runtime, modifier: Modifier, inQuotes: boolean): Modify | undefined {
  const count = modifier.count ?? 0;
  switch (modifier.name) {
    case 'a':
      return (text) => text && normalizePath(runtime, text);
    case 'A':
      return (text) => text && physicalPath(runtime, normalizePath(runtime, text));
    case 'P':
      return (text) => physicalPath(runtime, text);
    case 'c':
      return (text) => (text.includes('/') ? undefined : runtime.interpreter?.findCommand(text)) ?? text;
    case 'h':
      return (text) => head(text, count);
    case 't':
      return (text) => tail(text, count);
    case 'r':
      return (text) => text.slice(0, extensionStart(text));
    case 'e':
      return (text) => text.slice(extensionStart(text) + 1);
    case 'l':
      return (text) => toLower(runtime, text);
    case 'u':
      return (text) => toUpper(runtime, text);
    case 'q':
      return (text) => text && quote(runtime, text, 'backslash');
    case 'Q':
      return (text) => unquote(runtime, text) ?? text;
    case 's':
    case 'S':
    case '&':
      return compileSubstitution(runtime, modifier, inQuotes);
    default:
      return undefined;
  }
}

/** `w` and `W`: the separators stay as they are. */
function onEachWord(runtime: Runtime, modify: Modify, separator: true | string): Modify {
  if (separator !== true) return (text) => text.split(separator).map(modify).join(separator);
  return (text) => {
    const ifs = ifsOf(runtime);
    let result = '';
    let word = '';
    for (const character of text) {
      if (ifs.isSeparator(character)) [result, word] = [result + (word && modify(word)) + character, ''];
      else word += character;
    }
    return text && result + modify(word);
  };
}

/** `f` and `F`: again until nothing changes, or so many times. */
function repeated(runtime: Runtime, modify: Modify, times: true | string): Modify {
  return (text) => {
    let left = times === true ? -1 : Number(evaluateInteger(runtime, times));
    for (let before; left-- !== 0 && text !== before;) {
      runtime.budget.spend(1 + (text.length >> 4));
      [before, text] = [text, modify(text)];
    }
    return text;
  };
}

/** `undefined` if zsh knows no such modifier. */
export function compileModifier(runtime: Runtime, modifier: Modifier, inQuotes: boolean): Modify | undefined {
  let modify = compileLetter(runtime, modifier, inQuotes);
  if (modify && modifier.eachWord !== undefined) modify = onEachWord(runtime, modify, modifier.eachWord);
  return modify && modifier.repeat !== undefined ? repeated(runtime, modify, modifier.repeat) : modify;
}

/** History-style modifiers, applied from left to right. In double quotes, `:s` expands nothing in its replacement. */
export function compileModifiers(runtime: Runtime, modifiers: readonly Modifier[], inQuotes = false): Modify {
  const steps = modifiers.map(
    (modifier) =>
      compileModifier(runtime, modifier, inQuotes) ??
      ((): never => {
        throw runtime.error(`unrecognized modifier${modifier.name && ` \`${modifier.name}'`}`);
      }),
  );
  return steps.length === 1 && steps[0]
    ? steps[0]
    : (text) => steps.reduce((result, step) => step(result), text);
}
