import { type Draft, draftText } from '../fields';
import { bare, type Piece, quoted } from '../pieces';

const SPECIAL = /([*?[\]()|<>^#~=!{},-])/;
const PROTECTED = /\\./gs;

/**
 * The quoting of a value that came from unquoted source, as in `${x:-*.c}`. Rules work on plain strings, and
 * this gives each resulting word its pieces back.
 */
export class LiveText {
  private readonly known = new Map<string, Draft>();
  private specials: Set<string> | undefined = undefined;

  constructor(drafts: readonly Draft[]) {
    for (const draft of drafts) this.remember(draft);
  }

  remember(draft: Draft): string {
    const text = draftText(draft);
    this.known.set(text, draft);
    return text;
  }

  /** In a word that a rule has changed, a special character is live if it was live before. */
  fieldOf(text: string): Draft {
    const known = this.known.get(text);
    if (known !== undefined) return known;
    const specials = (this.specials ??= this.liveSpecials());
    return text
      .split(SPECIAL)
      .map((run, at) => (at % 2 === 1 && !specials.has(run) ? quoted(run) : bare(run)));
  }

  private liveSpecials(): Set<string> {
    const pieces = [...this.known.values()].flatMap((draft): readonly Piece[] =>
      typeof draft === 'string' ? [] : draft,
    );
    const texts = pieces.map(({ kind, text }) =>
      kind === 'bare' ? text : kind === 'pattern' ? text.replace(PROTECTED, '').replace(/[{},]/g, '') : '',
    );
    return new Set(texts.join(''));
  }
}
