import type { Assignment, Command, Condition, List, Pipeline, Redirection, Sublist, Word } from '../tree';
import { writeCommand, writeList, writePipeline, writeSublist } from './commands';
import { conditionText, wordText, writeRedirection } from './words';
import { Writer } from './writer';

export interface PrintOptions {
  /** As `functions` lists a body (the default), or on one line as `jobs` does, without the bodies of functions. */
  readonly style?: 'function' | 'line';
  /** One level of indentation. Default: a tab. */
  readonly indent?: string;
  /** The levels by which every line but the first is indented. Default: 0. */
  readonly depth?: number;
}

export type Printable = List | Sublist | Pipeline | Command | Condition | Redirection | Assignment | Word;

/** Prints a tree as zsh prints it, with no newline at the end. */
export function print(
  node: Printable,
  { style = 'function', indent = '\t', depth = 0 }: PrintOptions = {},
): string {
  const out = new Writer(style === 'function', indent, depth);
  if (node.type === 'List') writeList(out, node);
  else if (node.type === 'Sublist') writeSublist(out, node);
  else if (node.type === 'Pipeline') writePipeline(out, node);
  else if (node.type === 'Redirection') writeRedirection(out, node);
  else if (node.type === 'Word' || node.type === 'Assignment') out.write(wordText(node));
  else if ('redirections' in node) writeCommand(out, node);
  else out.write(conditionText(node));
  return out.finish();
}
