// The texts that mutation starts from: the scripts of our recorded cases, and the pieces in them.
import fs from 'node:fs';
import path from 'node:path';
import { parse, walk } from '@zshkit/syntax';
import { parseCases } from '../record/format.js';

function caseFiles(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) return /^(?:node_modules|dist|src)$/.test(entry.name) ? [] : caseFiles(file);
    return entry.name.endsWith('.cases') ? [file] : [];
  });
}

function collectPieces(script, { words, patterns, expressions }) {
  const textOf = (parts) => parts.map(({ span }) => script.slice(span.start, span.end)).join('');
  walk(parse(script), (node) => {
    if (node.type === 'Word' && /[$*{~]/.test(node.raw)) words.add(node.raw);
    if (node.type === 'Word' && /^[^$]*[*?[(#^<][^$]*$/.test(node.raw)) patterns.add(node.raw);
    if ('pattern' in node) patterns.add(textOf(node.pattern));
    if (node.type === 'ArithmeticExpansion') expressions.add(textOf(node.parts));
    if (node.type === 'ArithmeticCommand') expressions.add(node.expression.raw);
  });
}

export function readCorpus(repository) {
  const scripts = caseFiles(path.join(repository, 'packages'))
    .sort()
    .flatMap((file) => parseCases(fs.readFileSync(file, 'utf8'), file).cases.map(({ script }) => script));
  const pieces = { words: new Set(), patterns: new Set(), expressions: new Set() };
  for (const script of scripts) {
    try {
      collectPieces(script, pieces);
    } catch (error) {
      if (error.name !== 'ZshSyntaxError') throw error;
    }
  }
  const [words, patterns, expressions] = Object.values(pieces).map((set) => [...set]);
  return { scripts, words, patterns, expressions };
}
