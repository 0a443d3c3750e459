// The results, as Markdown.

const digits = (value) => Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 3 });

export const times = (ratio) => `${digits(ratio)}x`;

export const duration = (ms) => (ms < 1 ? `${digits(ms * 1000)} µs` : `${digits(ms)} ms`);

export const size = (bytes) => (bytes < 1e6 ? `${digits(bytes / 1e3)} kB` : `${digits(bytes / 1e6)} MB`);

export const atLeast = (value, target, show = times) => ({
  result: show(value),
  target: `${show(target)} or more`,
  met: value >= target,
});

export const atMost = (value, target, show = times) => ({
  result: show(value),
  target: `${show(target)} or less`,
  met: value <= target,
});

export function table(heading, rows) {
  const widths = heading.map((_, at) => Math.max(3, ...[heading, ...rows].map((row) => row[at].length)));
  const line = (cells) => `| ${cells.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |`;
  return [heading, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}
