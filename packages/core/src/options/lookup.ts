import type { Runtime } from '../runtime/runtime';
import { nativeValues, type OptionName, type Options } from './names';

/** What turning a name or letter on does: `noclobber` sets `clobber` to false. */
export interface OptionSetting {
  readonly name: OptionName;
  readonly value: boolean;
}

/** The names that other shells use. */
export const OPTION_ALIASES: Readonly<Record<string, string>> = {
  braceexpand: 'noignorebraces',
  dotglob: 'globdots',
  hashall: 'hashcmds',
  histappend: 'appendhistory',
  histexpand: 'banghist',
  log: 'nohistnofunctions',
  mailwarn: 'mailwarning',
  onecmd: 'singlecommand',
  physical: 'chaselinks',
  promptvars: 'promptsubst',
  stdin: 'shinstdin',
  trackall: 'hashcmds',
};

// Each word is a letter and then its option, in the order of `$-`.
const SHARED_LETTERS = 'sshinstdin tsinglecommand unounset vverbose';
const ZSH_LETTERS =
  '0correct 1printexitvalue 2nobadpattern 3nonomatch 4globdots 5notify 6bgnice 7ignoreeof 8markdirs ' +
  '9autolist Bnobeep Cnoclobber Dpushdtohome Epushdsilent Fnoglob Gnullglob Hrmstarsilent Iignorebraces ' +
  'Jautocd Knobanghist Lsunkeyboardhack Msinglelinezle Nautopushd Ocorrectall Prcexpandparam Qpathdirs ' +
  'Rlonglistjobs Srecexact Tcdablevars Umailwarning Vnopromptcr Wautoresume Xlisttypes Ymenucomplete Zzle ' +
  'aallexport dnoglobalrcs eerrexit fnorcs ghistignorespace hhistignoredups iinteractive kinteractivecomments llogin ' +
  `mmonitor nnoexec pprivileged ${SHARED_LETTERS} wchaselinks xxtrace yshwordsplit`;
const SH_LETTERS =
  'Cnoclobber Ttrapsasync Xmarkdirs aallexport bnotify eerrexit fnoglob iinteractive llogin mmonitor ' +
  `nnoexec pprivileged ${SHARED_LETTERS} xxtrace`;

let names: Map<string, OptionName> | undefined;

export const optionNames = (): OptionName[] => Object.keys(nativeValues) as OptionName[];

function namesInLowerCase(): Map<string, OptionName> {
  const all = new Map<string, OptionName>();
  optionNames().forEach((name) => all.set(name.toLowerCase(), name));
  return all;
}

function settingNamed(text: string): OptionSetting | undefined {
  const name = Object.hasOwn(nativeValues, text)
    ? (text as OptionName)
    : (names ??= namesInLowerCase()).get(text);
  if (name) return { name, value: true };
  return Object.hasOwn(OPTION_ALIASES, text) ? findOption(OPTION_ALIASES[text] ?? '') : undefined;
}

/** Case and underscores do not matter, and `no` in front inverts. */
export function findOption(text: string): OptionSetting | undefined {
  const exact = settingNamed(text);
  if (exact) return exact;
  const plain = text.replaceAll('_', '').toLowerCase();
  const inverse = plain.startsWith('no') ? settingNamed(plain.slice(2)) : undefined;
  return inverse ? { name: inverse.name, value: !inverse.value } : settingNamed(plain);
}

const lettersOf = (options: Options): string[] =>
  (options.shOptionLetters ? SH_LETTERS : ZSH_LETTERS).split(' ');

export function optionForLetter(runtime: Runtime, letter: string): OptionSetting | undefined {
  const word = lettersOf(runtime.options).find((entry) => entry.charAt(0) === letter);
  return word === undefined ? undefined : findOption(word.slice(1));
}

/** `$-` */
export function optionLetters({ options }: Runtime): string {
  const isOn = (entry: string): boolean => {
    const setting = findOption(entry.slice(1));
    return setting !== undefined && options[setting.name] === setting.value;
  };
  return lettersOf(options)
    .filter(isOn)
    .map((entry) => entry.charAt(0))
    .join('');
}
