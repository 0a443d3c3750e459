// The parameters that the shell reads to learn how to behave.

import {
  adopt,
  type Definition,
  getScalar,
  type Integer,
  isAscii,
  resolve,
  type Runtime,
  runtimeOf,
  setScalar,
  type Stored,
  storedInteger,
  storedScalar,
  tiedPair,
  type Traits,
} from '@zshkit/core/internal';

const ORDINARY: Traits = { stored: 'ordinary' };

/** A second name for a scalar. */
function synonym(name: string, traits: Traits = { nativeOnly: true }): Definition {
  return {
    type: 'scalar',
    attributes: 0,
    ...traits,
    get: (zsh) => getScalar(runtimeOf(zsh), name),
    set(zsh, value) {
      setScalar(runtimeOf(zsh), name, value);
    },
  };
}

/** A stored special that corrects what it is given. */
function corrected<T extends Stored>(
  name: string,
  definition: Definition,
  correct: (value: T, runtime: Runtime) => T,
): Definition {
  const set = (zsh: Runtime['zsh'], value: T): void => {
    const runtime = runtimeOf(zsh);
    const binding = resolve(runtime, runtime.params.slot(name));
    if (binding?.special) adopt(runtime, binding, correct(value, runtime));
  };
  return { ...definition, set } as Definition;
}

function historyCharacters(value: string, runtime: Runtime): string {
  if (isAscii(value.slice(0, 3))) return value.slice(0, 3);
  runtime.warn('HISTCHARS can only contain ASCII characters');
  return '!^#';
}

function keyboardHack(value: string, runtime: Runtime): string {
  if (value.length > 1) runtime.warn('Only one KEYBOARD_HACK character can be defined');
  if (isAscii(value.slice(0, 1))) return value.slice(0, 1);
  runtime.warn('KEYBOARD_HACK can only contain ASCII characters');
  return '';
}

const prompt = (native: string, bourne: string): Definition =>
  storedScalar(({ options, params }) => (options.interactive ? (params.native ? native : bourne) : ''));

function promptParams(): Record<string, Definition> {
  const unset = storedScalar(undefined);
  return {
    PS1: prompt('%m%# ', '$ '),
    PS2: prompt('%_> ', '> '),
    PS3: storedScalar('?# '),
    // An inherited PS4 could run commands as root.
    PS4: storedScalar(
      ({ params, host }) =>
        (host.users?.euid === 0 ? undefined : params.inherited.get('PS4')) ??
        (params.native ? '+%N:%i> ' : '+ '),
      { notImported: true },
    ),
    PROMPT: synonym('PS1'),
    prompt: synonym('PS1'),
    PROMPT2: synonym('PS2'),
    PROMPT3: synonym('PS3'),
    PROMPT4: synonym('PS4'),
    RPS1: unset,
    RPS2: unset,
    RPROMPT: synonym('RPS1', { startsUnset: true }),
    RPROMPT2: synonym('RPS2', { startsUnset: true }),
    SPROMPT: storedScalar("zsh: correct '%R' to '%r' [nyae]? "),
    POSTEDIT: unset,
    TERM: unset,
    TERMINFO: unset,
    TERMINFO_DIRS: unset,
    ZLE_RPROMPT_INDENT: storedInteger(undefined),
    COLUMNS: storedInteger(0),
    LINES: storedInteger(0),
  };
}

export function settingParams(): Record<string, Definition> {
  return {
    ...promptParams(),
    ...tiedPair('CDPATH'),
    ...tiedPair('FIGNORE'),
    ...tiedPair('FPATH', ({ host }) => host.system?.functionPath?.() ?? []),
    ...tiedPair('MAILPATH'),
    ...tiedPair('MANPATH'),
    ...tiedPair('MODULE_PATH'),
    ...tiedPair('PSVAR'),
    histchars: corrected('histchars', storedScalar('!^#', { notImported: true }), historyCharacters),
    HISTCHARS: synonym('histchars'),
    HISTSIZE: corrected<Integer>('HISTSIZE', storedInteger(30), (size) => Math.max(Number(size), 1)),
    SAVEHIST: corrected<Integer>('SAVEHIST', storedInteger(0), (size) => Math.max(Number(size), 0)),
    KEYBOARD_HACK: corrected('KEYBOARD_HACK', storedScalar('', { notImported: true }), keyboardHack),
    KEYTIMEOUT: storedInteger(40, ORDINARY),
    LISTMAX: storedInteger(100, ORDINARY),
    MAILCHECK: storedInteger(60, ORDINARY),
    NULLCMD: storedScalar(({ params }) => (params.native ? 'cat' : undefined)),
    READNULLCMD: storedScalar(({ params }) => (params.native ? 'more' : undefined)),
    TIMEFMT: storedScalar('%J  %U user %S system %P cpu %*E total', ORDINARY),
    TMPPREFIX: storedScalar('/tmp/zsh', ORDINARY),
  };
}
