/** The sequences of a terminal that prompts use. An empty one is not supported. */
export interface Terminal {
  /** 0 where nothing is known of its colours. */
  readonly colours: number;
  readonly reset: string;
  readonly clearLine: string;
  readonly on: Readonly<Record<Style, string>>;
  readonly off: Readonly<Record<'standout' | 'underline' | 'italic', string>>;
}

export type Style = 'bold' | 'faint' | 'standout' | 'underline' | 'italic';

export const rendition = (code: string | number): string => `\x1b[${code}m`;

const DUMB: Terminal = {
  colours: 0,
  reset: '',
  clearLine: '',
  on: { bold: '', faint: '', standout: '', underline: '', italic: '' },
  off: { standout: '', underline: '', italic: '' },
};

const MODERN = /^(?:alacritty|foot|wezterm|kitty|xterm-(?:kitty|ghostty))|256color|direct/;
const ANSI = /^(?:xterm|screen|tmux|rxvt|linux|vt\d|ansi|konsole|gnome|putty|st\b|cygwin|Eterm|nsterm|iTerm)/;

/** There is no terminfo database here, so terminals are known by family. */
export function terminalNamed(name: string): Terminal {
  if (!MODERN.test(name) && !ANSI.test(name)) return DUMB;
  const isScreen = /^screen(?!\.)/.test(name);
  const isVt = name.startsWith('vt1');
  return {
    colours: MODERN.test(name) ? 256 : name.includes('16color') ? 16 : name.startsWith('vt') ? 0 : 8,
    reset: rendition(name.startsWith('linux') ? '' : 0),
    clearLine: '\x1b[K',
    on: {
      bold: rendition(1),
      faint: rendition(2),
      standout: rendition(isScreen ? 3 : 7),
      underline: rendition(4),
      italic: rendition(3),
    },
    off: {
      standout: rendition(isVt ? '' : isScreen ? 23 : 27),
      underline: rendition(isVt ? '' : 24),
      italic: rendition(23),
    },
  };
}
