import type { ModuleDefinition } from '@zshkit/core';
import datetime from '@zshkit/datetime';
import example from '@zshkit/example';
import history from '@zshkit/history';
import ksh93 from '@zshkit/ksh93';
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
import terminfo from '@zshkit/terminfo';
import zutil from '@zshkit/zutil';

export const modules: readonly ModuleDefinition[] = [
  datetime,
  example,
  history,
  ksh93,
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
  terminfo,
  zutil,
];
