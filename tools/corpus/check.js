// Holds the parser and printer against a real zsh, over the functions that it installs. Nothing in them is run.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { build } from 'esbuild';
import { repository } from '../workspace.js';

/** `autoload +X` reads a function without running it. */
const LIST_EACH = `for file; do autoload -Uz +X $file; functions $file:t; print -n '\\0'; done`;
/** What tells where and how something was written, rather than what it means. */
const PRESENTATION = new Set(['span', 'line', 'grouped', 'nocorrect']);
const ERRORS_TO_OUTPUT = { type: 'Redirection', operator: '>&', descriptor: 2, target: '1' };

async function loadSyntax() {
  const entryPoints = [path.join(repository, 'packages/syntax/src/index.ts')];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: 'esm', write: false });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

function filesUnder(folder) {
  const entries = fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name));
  return entries.filter((file) => !file.endsWith('.zwc') && fs.statSync(file).isFile()).sort();
}

function runZsh(zsh, args) {
  const { error, ...result } = spawnSync(zsh, ['-f', ...args], { encoding: 'utf8', maxBuffer: Infinity });
  if (error) throw error;
  return result;
}

/** Each file gets a new name, since zsh unwraps one that defines only the function it is named after. */
function listingsOf(zsh, files) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'corpus-'));
  try {
    const links = files.map((_, index) => path.join(folder, `f${index}`));
    files.forEach((file, index) => fs.symlinkSync(path.resolve(file), links[index]));
    const listings = runZsh(zsh, ['-c', LIST_EACH, 'zsh', ...links]).stdout.split('\0');
    return listings.map((listing) => listing.replace(/^.*\n/, '').replace(/\n}\n$/, ''));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** zsh 5.9 lists a definition of several names as `a b () {`, which NO_MULTI_FUNC_DEF cannot read back. */
const withNewerDefinitions = (listing) =>
  listing.replace(/^(\t+)(\w[\w-]*(?: [\w-]+)+) \(\) \{$/gm, '$1function $2 {');

/** zsh lists some constructs by a synonym, so each is compared as that synonym. */
function canonical(node) {
  switch (node?.type) {
    case 'Pipeline': {
      const commands = node.commands.map((command, index) =>
        node.operators[index] === '|&'
          ? { ...command, redirections: [...command.redirections, ERRORS_TO_OUTPUT] }
          : command,
      );
      return { ...node, commands, operators: undefined };
    }
    case 'Redirection': {
      const descriptor = node.descriptor ?? (node.operator.startsWith('<') ? 0 : 1);
      const target = node.target.raw ?? node.target;
      return { ...node, operator: node.operator.replace('<<-', '<<'), descriptor, target };
    }
    case 'Junction': {
      const flatten = (operand) =>
        operand.type === 'Junction' && operand.operator === node.operator
          ? operand.operands.flatMap(flatten)
          : operand;
      return { ...node, operands: flatten(node) };
    }
    default:
      return node;
  }
}

function meaningOf(tree) {
  return JSON.parse(
    JSON.stringify(tree, (key, value) => (PRESENTATION.has(key) ? undefined : canonical(value))),
  );
}

function firstDifference(ours, theirs) {
  const [left, right] = [ours.split('\n'), theirs.split('\n')];
  const line = left.findIndex((text, index) => text !== right[index]);
  const at = line < 0 ? left.length : line;
  return `line ${at + 1} of the listing is\n  ${left[at]}\nwhere zsh has\n  ${right[at]}`;
}

/** Says what is wrong with one file, if anything. */
function faultIn({ parse, print, isSyntaxError }, file, zsh, listing) {
  // `zsh -n` still expands some words and negates statuses, so only its parser's messages count.
  const rejected = /parse error|unmatched|(?:brace|condition) expected/.test(
    runZsh(zsh, ['-n', file]).stderr,
  );
  try {
    const tree = parse(fs.readFileSync(file, 'utf8'));
    if (rejected) return 'zsh rejects it';
    const printed = print(tree, { depth: 1 });
    if (`\t${printed}` !== listing) return firstDifference(`\t${printed}`, listing);
    return isDeepStrictEqual(meaningOf(parse(printed)), meaningOf(tree))
      ? undefined
      : 'its listing has another tree';
  } catch (error) {
    if (!isSyntaxError(error)) throw error;
    return rejected ? undefined : `line ${error.line}: ${error.message}`;
  }
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { zsh: { type: 'string', default: 'zsh' } },
});
const files = (positionals.length > 0 ? positionals : ['/usr/share/zsh/functions']).flatMap(filesUnder);
const listings = listingsOf(values.zsh, files).map(withNewerDefinitions);
const syntax = await loadSyntax();
let failed = 0;
files.forEach((file, index) => {
  const fault = faultIn(syntax, file, values.zsh, listings[index]);
  if (fault === undefined) return;
  failed++;
  console.log(`${file}: ${fault}`);
});
console.log(`${files.length - failed} of ${files.length} files agree with ${values.zsh}`);
process.exitCode = failed > 0 || files.length === 0 ? 1 : 0;
