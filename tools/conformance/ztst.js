// The format of zsh's test files.
import fs from 'node:fs';

/** Test files hold invalid UTF-8 on purpose, so text is kept as bytes. */
export const BYTES = 'latin1';

export const asText = (lines) => lines.map((line) => `${line}\n`).join('');
export const read = (file) => (fs.existsSync(file) ? fs.readFileSync(file, BYTES) : '');

/** Splits a .ztst file into its preparation chunks and its cases. */
export function parse(text) {
  const prep = [];
  const cases = [];
  let section = '';
  let open = null;
  text.split('\n').forEach((line, index) => {
    if (line.startsWith('#')) return;
    if (/^%\w/.test(line)) return void ([section, open] = [line.slice(1).trim(), null]);
    if (/^[ \t]*$/.test(line)) return void (open = null);
    if (/^[ \t]/.test(line)) {
      if (!open || open.status !== undefined) {
        open = { line: index + 1, code: [], '<': [], '>': [], '?': [], patterns: new Set() };
        if (section === 'prep') prep.push(open);
        if (section === 'test') cases.push(open);
      }
      return void open.code.push(line);
    }
    if (!open) return;
    const head = open.status === undefined && /^([-\d]+)([A-Za-z]*)(?::(.*))?$/s.exec(line);
    if (head) return void Object.assign(open, { status: head[1], flags: head[2], title: head[3] ?? '' });
    const io = /^(\*?)([<>?])(.*)$/s.exec(line);
    if (!io) return;
    if (io[1]) open.patterns.add(io[2]);
    open[io[2]].push(io[3]);
  });
  return { prep, cases: cases.filter((one) => one.status !== undefined) };
}
