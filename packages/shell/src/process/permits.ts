// The function that permits commands cannot follow a shell into another process, so the copy asks the original.
import { type Commands, decode, encode, type Invocation, type Stream } from '@zshkit/core/internal';
import { errnoOf } from '../io/errno';
import type { Plumbing, Pump } from '../io/plumbing';

type Request = Omit<Invocation, 'streams'>;
type Permits = NonNullable<Commands['permits']>;

const YES = 1;

/** One line of ASCII, which can be cut anywhere on its way. */
function encodeRequest(request: Request): Uint8Array {
  const json = JSON.stringify({ ...request, environment: [...request.environment] });
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return encode(`${json.replace(/[\u0080-\uffff]/g, escape)}\n`);
}

function decodeRequest(line: string): Request {
  const request = JSON.parse(line) as Omit<Request, 'environment'> & { environment: [string, string][] };
  return { ...request, environment: new Map(request.environment) };
}

/** Answers one copy of the shell for as long as that lives. */
export class PermitServer implements Pump {
  readonly holdsData = false;
  /** For the copy: where it asks, and where it hears. The caller closes them. */
  readonly remote: readonly [Stream, Stream];
  private readonly questions: Stream;
  private readonly answers: Stream;
  private pending = '';

  constructor(
    private readonly plumbing: Plumbing,
    private readonly permits: Permits,
  ) {
    const [up, down] = [plumbing.processes.pipe(false), plumbing.processes.pipe(false)];
    [this.questions, this.answers] = [up.reader, down.writer];
    this.remote = [up.writer, down.reader];
    plumbing.pumps.add(this);
  }

  readsFrom(): Stream {
    return this.questions;
  }

  writesTo(): undefined {
    return undefined;
  }

  step(): void {
    const text = decode(this.plumbing.readBytes(this.questions));
    this.pending += text;
    if (text === '') this.stop();
    else if (text.endsWith('\n')) this.answer();
  }

  private answer(): void {
    const request = decodeRequest(this.pending);
    let permitted = false;
    this.pending = '';
    try {
      permitted = this.permits(request);
    } finally {
      this.send(permitted);
    }
  }

  private send(permitted: boolean): void {
    try {
      this.answers.write(Uint8Array.of(permitted ? YES : 0));
    } catch (error) {
      // The copy has been killed meanwhile.
      errnoOf(error);
    }
  }

  private stop(): void {
    this.plumbing.pumps.delete(this);
    this.questions.close();
    this.answers.close();
  }
}

/** The copy's side. Once the original has gone, nothing is permitted. */
export function remotePermits(questions: Stream | undefined, answers: Stream | undefined): Permits {
  return (request) => {
    const answer = new Uint8Array(1);
    for (let bytes = encodeRequest(request); questions && bytes.length > 0;)
      bytes = bytes.subarray(questions.write(bytes));
    return answers?.read(answer) === 1 && answer[0] === YES;
  };
}
