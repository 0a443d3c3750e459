import type { Explanation, RuleStep, StageStep, Step, StepValue } from '@zshkit/inspect';
import { capped, type Child, element, pointer } from './dom';
import type { Editor } from './editor';

const MOST_STEPS = 60;
const MOST_WORDS = 40;
const MOST_CHARACTERS = 300;
const MARKS: Readonly<Record<string, string>> = { ' ': '·', '\n': '\\n', '\t': '\\t', '\r': '\\r' };

const markOf = (character: string): HTMLElement =>
  element('span', 'mark', MARKS[character] ?? `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`);

function wordView(word: string): HTMLElement {
  if (word === '') return element('code', 'word empty', 'empty');
  const shown = word.length > MOST_CHARACTERS ? `${word.slice(0, MOST_CHARACTERS)}…` : word;
  const pieces = shown.split(/([\p{C}\p{Z}])/u).map((piece, at) => (at % 2 === 1 ? markOf(piece) : piece));
  return element('code', 'word', ...pieces);
}

function valueView(value: StepValue): HTMLElement {
  const view = (kind: string, words: Child[]): HTMLElement =>
    element('div', 'value', element('span', 'kind', kind), element('div', 'words', ...words));
  if (value.type === 'unset') return view('unset', []);
  if (value.type === 'scalar') return view('scalar', [wordView(value.text)]);
  if (value.type === 'association')
    return view(
      'association',
      capped(value.entries, MOST_WORDS, ([key, text]) =>
        element('span', '', wordView(key), '→', wordView(text)),
      ),
    );
  const { length } = value.elements;
  const kind = value.type === 'array' ? `array of ${length}` : length === 1 ? '1 word' : `${length} words`;
  return view(kind, capped(value.elements, MOST_WORDS, wordView));
}

function rowView(editor: Editor, step: RuleStep | StageStep): HTMLElement {
  const number = element('span', 'number', step.type === 'rule' ? String(step.number) : '');
  if (step.type === 'rule') number.title = `Rule ${step.number} of parameter expansion in zshexpn(1)`;
  // The level above already shows the source of a nested substitution.
  const sources = step.type === 'rule' && step.number !== 1 ? step.sources : [];
  const label = element(
    'div',
    'label',
    number,
    step.name,
    ...sources.map(({ text, span }) => pointer(editor, span, '', text)),
  );
  const note = step.note === undefined ? [] : [element('p', 'note', step.note)];
  return element('li', 'step', label, valueView(step.value), ...note);
}

function stepsView(editor: Editor, steps: readonly Step[]): HTMLElement {
  const stepView = (step: Step): HTMLElement =>
    step.type === 'substitution'
      ? element('li', 'level', element('code', '', step.source.text), stepsView(editor, step.steps))
      : rowView(editor, step);
  return element('ol', '', ...capped(steps, MOST_STEPS, stepView, 'li'));
}

export function explanationView(editor: Editor, { word, steps, words = [], error }: Explanation): Child[] {
  const ending = error
    ? element(
        'p',
        'result error',
        `Error: ${error.message} `,
        pointer(editor, error.span, '', word.slice(error.span.start, error.span.end) || 'at the end'),
      )
    : element(
        'div',
        'step result',
        element('div', 'label', 'Result'),
        valueView({ type: 'words', elements: words }),
      );
  return [stepsView(editor, steps), ending];
}
