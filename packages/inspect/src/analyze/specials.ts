// The parameters that mean something to zsh itself.
import type { FlagKind } from './analysis';

export const setOf = (names: string): ReadonlySet<string> => new Set(names.split(' '));

/** They always hold a number. */
export const INTEGERS = setOf(
  '! # $ ? ARGC COLUMNS EGID EUID FUNCNEST GID HISTCMD HISTSIZE KEYTIMEOUT LINENO LINES LISTMAX MAILCHECK OPTIND ' +
    'PPID RANDOM SAVEHIST SECONDS SHLVL TRY_BLOCK_ERROR TRY_BLOCK_INTERRUPT TTYIDLE UID ZSH_SUBSHELL status',
);

/** What is assigned to them may be evaluated too, at once or when the shell consults them. */
export const EVALUATED = setOf(
  'BAUD DIRSTACKSIZE ERRNO LOGCHECK MBEGIN MEND PERIOD REPORTMEMORY REPORTTIME SRANDOM TMOUT ZLE_RPROMPT_INDENT',
);

export const TIED_ARRAYS = setOf('cdpath fignore fpath mailpath manpath module_path path psvar');

export const ARRAYS = new Set([
  ...TIED_ARRAYS,
  ...setOf(
    '* @ BASH_REMATCH argv dirstack dis_patchars dis_reswords epochtime errnos funcfiletrace funcsourcetrace funcstack ' +
      'functrace historywords match mbegin mend patchars pipestatus reply reswords signals watch zsh_eval_context',
  ),
]);

export const ASSOCIATIONS = setOf(
  'aliases builtins commands dis_aliases dis_builtins dis_functions dis_functions_source dis_galiases dis_saliases ' +
    'functions functions_source galiases history jobdirs jobstates jobtexts modules nameddirs options parameters ' +
    'saliases userdirs usergroups',
);

const SET_BY_SHELL =
  /^(?:[^a-zA-Z_].*|_|MATCH|OLDPWD|OPTARG|PWD|REPLY|WATCH|ZSH_\w+|S?PROMPT\d?|R?PS\d|prompt|histchars|HISTCHARS)$/;

/** Whether its text can change with no assignment to this name. */
export const changesUnseen = (name: string): boolean =>
  SET_BY_SHELL.test(name) || ARRAYS.has(name) || TIED_ARRAYS.has(name.toLowerCase());

interface Effect {
  readonly kind: FlagKind;
  readonly message: string;
  /** Whether code that the analysis has not seen may run. */
  readonly isOpen: boolean;
}

const effect = (names: string, kind: FlagKind, message: string, isOpen = true): [string, Effect][] =>
  names.split(' ').map((name) => [name, { kind, message, isOpen }]);

/** What it does to assign to them. */
export const EFFECTS: ReadonlyMap<string, Effect> = new Map([
  ...effect('path PATH', 'command-lookup', 'decides which program a name runs', false),
  ...effect('fpath FPATH', 'command-lookup', 'decides where functions are loaded from', false),
  ...effect('commands', 'command-lookup', 'can make any name run any program'),
  ...effect('functions dis_functions', 'command-lookup', 'defines functions from text'),
  ...effect('NULLCMD READNULLCMD', 'command-lookup', 'names the command that a lone redirection runs'),
  ...effect('STTY', 'command-lookup', 'holds a command line that is run for the terminal'),
  ...effect('aliases galiases saliases dis_aliases dis_galiases dis_saliases', 'alias', 'defines aliases'),
  ...effect('module_path MODULE_PATH', 'module', 'decides where modules are loaded from'),
  ...effect('options', 'option', 'can change what any later word means'),
  ...effect('histchars HISTCHARS', 'option', 'can change the character that starts a comment'),
]);
