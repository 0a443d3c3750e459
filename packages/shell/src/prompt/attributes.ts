import { type Colour, colourSequence, type Layer, readColour } from './colours';
import type { Style, Terminal } from './terminal';

export type Attribute = Style | Layer;

/** The attributes that are on. A style's value is `true`. */
export type Look = Partial<Record<Attribute, Colour | true>>;

const STYLES = ['bold', 'faint', 'standout', 'underline', 'italic'] as const;
const LAYERS = ['foreground', 'background'] as const;
const ALL = [...STYLES, ...LAYERS];

/** Reads a highlighting specification such as `fg=red,bold`. */
export function readHighlight(terminal: Terminal, specification: string): Look {
  let look: Look = {};
  for (const item of specification.split(',')) {
    const style = STYLES.find((name) => name === item);
    if (style) look[style] = true;
    else if (item === 'none') look = {};
    else if (/^[fb]g=/.test(item))
      look[item.startsWith('f') ? 'foreground' : 'background'] = readColour(terminal, item.slice(3));
  }
  return look;
}

/** Follows the terminal's text attributes through a prompt, and gives the sequences for each change. */
export class Attributes {
  private current: Look = {};
  /** Those that the prompt has not yet touched: they may be on, so turning one off always has to be said. */
  private readonly unknown = new Set<Attribute>(ALL);

  constructor(readonly terminal: Terminal) {}

  set(attribute: Attribute, value: Colour | true | undefined): string {
    return this.change({ ...this.current, [attribute]: value }, [attribute]);
  }

  replace(look: Look): string {
    for (const attribute of ['faint', 'italic', ...LAYERS] as const) this.unknown.delete(attribute);
    return this.change(look, ALL);
  }

  private change(next: Look, named: readonly Attribute[]): string {
    const { current, unknown } = this;
    const changed = named.filter(
      (attribute) => current[attribute] !== next[attribute] || unknown.has(attribute),
    );
    const isOn = (attribute: Attribute): boolean => next[attribute] !== undefined;
    const ending = changed.filter((attribute) => !isOn(attribute));
    const kept = ALL.filter((attribute) => isOn(attribute) && !changed.includes(attribute));
    // Bold has no sequence of its own to end it. A reset is also shorter, where it cannot wipe anything unknown.
    const resets =
      ending.includes('bold') ||
      (unknown.size === 0 && (ending.includes('faint') || ending.length > kept.length));
    for (const attribute of resets ? ALL : changed) unknown.delete(attribute);
    this.current = next;
    if (resets) return this.terminal.reset + this.start(ALL.filter(isOn));
    return this.end(ending, kept, changed);
  }

  /** On some terminals the end of one style ends them all, so the others are started again. */
  private end(
    ending: readonly Attribute[],
    kept: readonly Attribute[],
    changed: readonly Attribute[],
  ): string {
    const ended = (['standout', 'underline', 'italic'] as const).filter((style) => ending.includes(style));
    const again = ended.some((style) => style !== 'italic') ? kept : [];
    const restarted = ALL.filter((attribute) => changed.includes(attribute) || again.includes(attribute));
    return ended.map((style) => this.terminal.off[style]).join('') + this.start(restarted);
  }

  private start(attributes: readonly Attribute[]): string {
    const { terminal, current } = this;
    const sequences = attributes.map((attribute) => {
      const value = current[attribute];
      if (attribute !== 'foreground' && attribute !== 'background')
        return value ? terminal.on[attribute] : '';
      return colourSequence(terminal, attribute, value === true ? undefined : value);
    });
    return sequences.join('');
  }
}
