import type { ModuleDefinition } from '@zshkit/core';
import datetime from '@zshkit/datetime';
import example from '@zshkit/example';
import files from '@zshkit/files';
import history from '@zshkit/history';
import ksh93 from '@zshkit/ksh93';
import langinfo from '@zshkit/langinfo';
import mapfile from '@zshkit/mapfile';
import mathfunc from '@zshkit/mathfunc';
import paramJson from '@zshkit/param-json';
import paramPersistent from '@zshkit/param-persistent';
import paramPrivate from '@zshkit/param-private';
import parameter from '@zshkit/parameter';
import random from '@zshkit/random';
import regex from '@zshkit/regex';
import stat from '@zshkit/stat';
import system from '@zshkit/system';
import termcap from '@zshkit/termcap';
import terminfo from '@zshkit/terminfo';
import zselect from '@zshkit/zselect';
import zutil from '@zshkit/zutil';

export const modules: readonly ModuleDefinition[] = [
  datetime,
  example,
  files,
  history,
  ksh93,
  langinfo,
  mapfile,
  mathfunc,
  paramJson,
  paramPersistent,
  paramPrivate,
  parameter,
  random,
  regex,
  stat,
  system,
  termcap,
  terminfo,
  zselect,
  zutil,
];
