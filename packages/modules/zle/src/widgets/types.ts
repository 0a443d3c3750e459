import type { Editor } from '../editor';

/** One of the editor's own widgets. It returns `false` where it could do nothing. */
export type StandardWidget = (editor: Editor, args: readonly string[]) => unknown;

export type Widgets = Readonly<Record<string, StandardWidget>>;

/** Where the cursor would go, or `undefined` where it cannot. */
export type Motion = (editor: Editor) => number | undefined;

/** Runs a widget as often as the numeric argument says; where that is negative, its opposite. */
export function repeating(widget: StandardWidget, opposite = widget): StandardWidget {
  return (editor, args) => {
    const { numeric = 1 } = editor;
    for (let left = Math.abs(numeric); left > 0; left--) {
      editor.zsh.budget.spend(64);
      if ((numeric < 0 ? opposite : widget)(editor, args) === false) return false;
    }
    return true;
  };
}
