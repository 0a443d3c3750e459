// The parameters that describe the process, the user and the machine, as far as the host tells.

import {
  Attribute,
  computedInteger,
  currentUser,
  type Definition,
  type Runtime,
  runtimeOf,
  storedScalar,
  type Traits,
} from '@zshkit/core/internal';
import { allTrapNames } from '../traps/names';

/** The user and group of a shell whose host has no users. */
const NOBODY = 65534;
const FIXED: Traits = { stored: 'ordinary', notImported: true };
const EXPORTED: Traits = { stored: 'ordinary', attributes: Attribute.export };

/** A shell shares its process, so it cannot become another user. */
function identity(field: 'uid' | 'euid' | 'gid' | 'egid', what: string): Definition {
  const current = (runtime: Runtime): number => runtime.host.users?.[field] ?? NOBODY;
  return {
    type: 'integer',
    attributes: 0,
    keepsValue: true,
    get: (zsh) => current(runtimeOf(zsh)),
    set(zsh, id) {
      const runtime = runtimeOf(zsh);
      if (id !== current(runtime))
        throw runtime.error(`failed to change ${what} ID: operation not permitted`);
    },
  };
}

const userName = (runtime: Runtime): string => currentUser(runtime)?.name ?? '';

const username: Definition = {
  type: 'scalar',
  attributes: 0,
  keepsValue: true,
  get: (zsh) => userName(runtimeOf(zsh)),
  set(zsh, name) {
    const runtime = runtimeOf(zsh);
    const isAnother =
      name !== userName(runtime) && runtime.host.users?.users().some((user) => user.name === name);
    if (isAnother) runtime.warn('failed to change group ID: operation not permitted');
  },
};

export function systemParams(): Record<string, Definition> {
  const machine = storedScalar(({ host }) => host.system?.machine ?? 'unknown', FIXED);
  return {
    $: computedInteger(({ host }) => host.system?.pid ?? 1),
    PPID: computedInteger(({ host }) => host.system?.parentPid ?? 0),
    UID: identity('uid', 'user'),
    EUID: identity('euid', 'effective user'),
    GID: identity('gid', 'group'),
    EGID: identity('egid', 'effective group'),
    USERNAME: username,
    LOGNAME: storedScalar(userName, EXPORTED),
    PWD: storedScalar(({ params }) => params.startDirectory, { ...EXPORTED, notImported: true }),
    OLDPWD: storedScalar(({ params }) => params.startDirectory, EXPORTED),
    HOST: storedScalar(({ host }) => host.system?.hostName ?? 'localhost', { stored: 'ordinary' }),
    CPUTYPE: machine,
    MACHTYPE: machine,
    OSTYPE: storedScalar(({ host }) => host.system?.osType ?? 'unknown', FIXED),
    VENDOR: storedScalar(({ host }) => (host.system?.osType.startsWith('darwin') ? 'apple' : 'pc'), FIXED),
    TTY: storedScalar('', FIXED),
    TTYIDLE: computedInteger(() => -1),
    signals: { type: 'array', attributes: 0, ...FIXED, get: allTrapNames },
    ZSH_ARGZERO: storedScalar('zsh', FIXED),
    ZSH_EXEPATH: storedScalar(({ host }) => host.system?.executable, FIXED),
    ZSH_NAME: storedScalar('zsh', FIXED),
    ZSH_PATCHLEVEL: storedScalar('zshkit', FIXED),
  };
}
