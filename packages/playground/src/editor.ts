import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { shell } from '@codemirror/legacy-modes/mode/shell';
import { type Extension, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, highlightSpecialChars, keymap } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { Span } from '@zshkit/syntax';

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--keyword)' },
  { tag: [tags.string, tags.quote], color: 'var(--accent)' },
  { tag: tags.definition(tags.variableName), color: 'var(--parameter)' },
  { tag: [tags.comment, tags.meta], color: 'var(--muted)' },
]);

const setMark = StateEffect.define<DecorationSet>();

const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (value, { effects, docChanged }) =>
    effects.find((effect) => effect.is(setMark))?.value ?? (docChanged ? Decoration.none : value),
  provide: (field) => EditorView.decorations.from(field),
});

/** Tab is left to the browser, so that the keyboard is never trapped. */
export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, label: string, onChange: () => void, extra: Extension) {
    const extensions = [
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      StreamLanguage.define(shell),
      syntaxHighlighting(colours),
      highlightSpecialChars(),
      marks,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': label }),
      EditorView.updateListener.of(({ docChanged }) => {
        if (docChanged) onChange();
      }),
      extra,
    ];
    this.view = new EditorView({ parent, extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(insert: string) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } });
  }

  mark(span: Span | undefined): void {
    const [from, to] = span ? this.clipped(span) : [0, 0];
    const ranges = from < to ? [Decoration.mark({ class: 'pointed' }).range(from, to)] : [];
    this.view.dispatch({ effects: setMark.of(Decoration.set(ranges)) });
  }

  select(span: Span): void {
    const [anchor, head] = this.clipped(span);
    this.view.dispatch({ selection: { anchor, head }, scrollIntoView: true });
    this.view.focus();
  }

  /** The text may have changed since the span was found. */
  private clipped({ start, end }: Span): [number, number] {
    const { length } = this.view.state.doc;
    return [Math.min(start, length), Math.min(end, length)];
  }
}
