import type { Analysis, Located } from '@zshkit/inspect';
import { capped, type Child, element, pointer } from './dom';
import type { Editor } from './editor';

const MOST_FINDINGS = 60;

interface Item extends Located {
  readonly text: string | null;
  /** What sort of command or access it is. */
  readonly sort: string;
}

function group(title: string, className: string, items: Child[]): Child[] {
  return items.length > 0
    ? [element('div', 'group', element('h3', '', title), element('ul', className, ...items))]
    : [];
}

/** Each name stands once, and points at its first use. */
function names(editor: Editor, title: string, items: readonly Item[], showsSort = false): Child[] {
  const first = new Map(items.toReversed().map((item) => [`${item.sort} ${item.text ?? ''}`, item]));
  const view = ({ text, sort, span }: Item): Child => {
    const tail = showsSort ? [element('small', '', ` ${sort}`)] : [];
    const button = pointer(editor, span, text === null ? 'unknown' : sort, text ?? 'unknown', ...tail);
    button.title = sort;
    return element('li', '', button);
  };
  const distinct = [...first.values()].sort((a, b) => a.span.start - b.span.start);
  return group(title, 'inline', capped(distinct, MOST_FINDINGS, view, 'li'));
}

function messages(editor: Editor, title: string, items: readonly (Located & { message: string })[]): Child[] {
  const view = ({ span, line, column, message }: (typeof items)[number]): Child =>
    element('li', 'finding', pointer(editor, span, '', `${line}:${column}`), message);
  return group(title, '', capped(items, MOST_FINDINGS, view, 'li'));
}

export function analysisView(
  editor: Editor,
  { commands, files, parameters, flags, notes, error }: Analysis,
): Child[] {
  const verdict = commands.some(({ kind }) => kind === 'unknown')
    ? element('p', 'verdict open', 'The shell may start commands that are not named here.')
    : element('p', 'verdict', 'The shell starts no command but those named here.');
  const used = (wanted: string): Item[] =>
    parameters
      .filter(({ access }) => access === wanted)
      .map((use) => ({ ...use, text: use.name, sort: wanted }));
  return [
    verdict,
    ...messages(editor, 'Syntax error', error ? [error] : []),
    ...names(
      editor,
      'Commands',
      commands.map((use) => ({ ...use, text: use.name, sort: use.kind })),
    ),
    ...names(
      editor,
      'Files',
      files.map((use) => ({ ...use, text: use.path, sort: use.access })),
      true,
    ),
    ...names(editor, 'Reads', used('read')),
    ...names(editor, 'Writes', used('write')),
    ...messages(editor, 'Data as code', flags),
    ...messages(editor, 'Notes', notes),
  ];
}
