import type { Shell } from '../shell';

/** A running function, sourced file or `eval`. */
export interface Frame {
  readonly kind: 'function' | 'file' | 'eval';
  readonly name: string;
  /** The file that holds its code, and the line there that its own line numbers count from. */
  readonly file: string;
  readonly fileLine: number;
  /** The function or file that started it, and the line in there. */
  readonly caller: string;
  readonly callerLine: number;
  readonly outer: Frame | undefined;
}

export interface Position {
  readonly file: string;
  readonly line: number;
}

/** Innermost first, as in `$funcstack`. */
export function framesOf(shell: Shell): Frame[] {
  const frames: Frame[] = [];
  for (let { frame } = shell; frame; frame = frame.outer) frames.push(frame);
  return frames;
}

function positionIn(frame: Frame, line: number): Position {
  return { file: frame.file, line: frame.fileLine + line - (frame.kind === 'eval' ? 1 : 0) };
}

/** The file and line of the running command; `%x` and `%I`. */
export function currentPosition(shell: Shell): Position {
  const { frame, runtime } = shell;
  const inFile = !frame || frame.kind === 'file' || shell.traps.runningList;
  return inFile ? { file: shell.scriptFile, line: runtime.line } : positionIn(frame, runtime.line);
}

/** The file and line that a frame was started from, as in `$funcfiletrace`. */
export function callPosition({
  outer,
  caller,
  callerLine,
}: Pick<Frame, 'outer' | 'caller' | 'callerLine'>): Position {
  return !outer || outer.kind === 'file' ? { file: caller, line: callerLine } : positionIn(outer, callerLine);
}
