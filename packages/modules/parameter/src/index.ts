import { defineModule, type SpecialAssociation, type SpecialParameter, type Zsh } from '@zshkit/core';
import { type CallInfo, tablesOf } from '@zshkit/shell';
import { aliases, builtins, functions, functionSources, names } from './definitions';
import { history, historywords } from './history';
import { describeState, jobAssociation } from './jobs';
import { array, association, listed, replaceable, writableAssociation } from './views';

const same = (text: string): string => text;

const calls = (show: (call: CallInfo) => string): SpecialParameter =>
  array((tables) => tables.calls().map(show));

function setOption(zsh: Zsh, name: string, value: string): void {
  const { options } = tablesOf(zsh);
  if (value !== 'on' && value !== 'off') zsh.warn(`invalid value: ${value}`);
  else if (options.get(name) === undefined) zsh.warn(`no such option: ${name}`);
  else if (!options.set(name, value === 'on')) zsh.warn(`can't change option: ${name}`);
}

const options: SpecialAssociation = {
  ...association(
    (tables) => tables.options,
    (on) => (on ? 'on' : 'off'),
  ),
  set: setOption,
  delete(zsh, name) {
    if (tablesOf(zsh).options.get(name) !== undefined) setOption(zsh, name, 'off');
  },
};

const dirstack: SpecialParameter = {
  type: 'array',
  get: (zsh) => tablesOf(zsh).directoryStack.get(),
  set: (zsh, directories) => tablesOf(zsh).directoryStack.set(directories),
};

function userGroups({ host: { users } }: Zsh): [string, string][] {
  const own = users?.groups().filter(({ id }) => id === users.egid) ?? [];
  return own.map(({ name, id }) => [name, String(id)]);
}

export default defineModule({
  name: 'zsh/parameter',
  apiVersion: 1,
  autoload: true,
  params: {
    aliases: aliases('regular', false),
    builtins: builtins(false),
    commands: writableAssociation((tables) => tables.commands, same, same),
    dirstack,
    dis_aliases: aliases('regular', true),
    dis_builtins: builtins(true),
    dis_functions: functions(true),
    dis_functions_source: functionSources(true),
    dis_galiases: aliases('global', true),
    dis_patchars: names('patternOperators', true),
    dis_reswords: names('reservedWords', true),
    dis_saliases: aliases('suffix', true),
    funcfiletrace: calls(({ calledAt }) => `${calledAt.file}:${calledAt.line}`),
    funcsourcetrace: calls(({ definedAt }) => `${definedAt.file}:${definedAt.line}`),
    funcstack: calls(({ name }) => name),
    functions: functions(false),
    functions_source: functionSources(false),
    functrace: calls(({ caller }) => `${caller.name}:${caller.line}`),
    galiases: aliases('global', false),
    history,
    historywords,
    jobdirs: jobAssociation((job) => job.directory),
    jobstates: jobAssociation(describeState),
    jobtexts: jobAssociation((job) => job.text),
    modules: association((tables) => tables.modules, same),
    nameddirs: replaceable(writableAssociation((tables) => tables.namedDirectories, same, same)),
    options,
    parameters: association((tables) => tables.parameters, same),
    patchars: names('patternOperators', false),
    reswords: names('reservedWords', false),
    saliases: aliases('suffix', false),
    userdirs: listed(({ host }) => host.users?.users().map(({ name, home }) => [name, home] as const) ?? []),
    usergroups: listed(userGroups),
  },
});
