import type { Span } from '@zshkit/syntax';
import type { Editor } from './editor';

export type Child = Node | string;

/** Strings become text nodes, and nothing here parses HTML, so a user's text stays text. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const node = document.createElement(tag);
  if (className !== '') node.className = className;
  node.append(...children);
  return node;
}

export function find(selector: string): HTMLElement {
  const node = document.querySelector<HTMLElement>(selector);
  if (!node) throw new Error(`the page has no ${selector}`);
  return node;
}

/** A button that marks a place in an editor while it has the mouse or the focus, and selects it when pressed. */
export function pointer(
  editor: Editor,
  span: Span | undefined,
  className: string,
  ...children: Child[]
): HTMLElement {
  const node = element(span ? 'button' : 'span', `pointer ${className}`, ...children);
  if (!span) return node;
  node.onmouseenter = node.onfocus = () => editor.mark(span);
  node.onmouseleave = node.onblur = () => editor.mark(undefined);
  node.onclick = () => editor.select(span);
  return node;
}

/** The first few, and a count of the rest, so that no input makes the page slow. */
export function capped<T>(
  items: readonly T[],
  most: number,
  render: (item: T) => Child,
  tag: 'li' | 'span' = 'span',
): Child[] {
  const rest = items.length - most;
  return [
    ...items.slice(0, most).map(render),
    ...(rest > 0 ? [element(tag, 'hint', `and ${rest} more`)] : []),
  ];
}

export const stoppedNotice = (reason: string): HTMLElement => element('p', 'error', `Stopped: ${reason}`);
