import { memoryHost } from '@zshkit/host-memory';
import { createShell } from '@zshkit/shell';
import fc from 'fast-check';
import { FastForward } from '../src/compile/fast-forward';

const pick = (text) => fc.constantFrom(...text.split(' '));
const join = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));
const weighted = (...choices) => fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const target = pick('a b c d');
const operand = weighted(
  [12, pick('a b c d i i n')],
  [8, pick('0 1 2 3 7 31 40 1000 -1 -5')],
  [3, pick('$a $i ${b} $1 $# $#list ${#a} ${missing:-4} ${c:-4}')],
  [1, pick('4294967296 9007199254740991 0x7fffffffffffffff 16#ff 010 1.5 list[2] missing formula ? $?')],
);
const binary = pick('+ - * / % + - & | ^ << >> ** < > <= >= == != && || ^^ ,');
const assigning = pick('= = += -= *= /= %= &= |= ^= <<= >>= **= &&= ||=');

const expressionOf = (depth) => {
  if (depth === 0) return operand;
  const inner = expressionOf(depth - 1);
  return weighted(
    [3, operand],
    [4, join(inner, ' ', binary, ' ', inner)],
    [3, join('(', inner, ' ', binary, ' ', inner, ') % 1009')],
    [1, join(pick('- + ! ~'), '(', inner, ')')],
    [1, join('(', inner, ' ? ', inner, ' : ', inner, ')')],
    [2, join('(', target, ' ', assigning, ' ', inner, ')')],
    [1, join(target, pick('++ --'))],
    [1, join(pick('++ --'), target)],
  );
};
const expression = expressionOf(2);
const word = weighted([2, operand], [1, join('$((', expression, '))')]);

const listOf = (depth) => {
  const simple = weighted(
    [4, join('(( ', expression, ' ))')],
    [3, join('(( ', target, ' ', assigning, ' ', expression, ' ))')],
    [2, join('[[ ', word, ' ', pick('-eq -ne -lt -le -gt -ge'), ' ', word, ' ]]')],
    [3, join(target, pick('= = = +='), word)],
  );
  const [inner, counter] = [depth && listOf(depth - 1), `j${depth}`];
  const rare = fc.constantFrom(
    'break',
    'continue',
    'print -r -- $? $a $_',
    'a=x',
    'unset b',
    'shift',
    'list+=1',
  );
  const command = !inner
    ? simple
    : weighted(
        [8, simple],
        [1, join('{ ', inner, ' }')],
        [1, join('if ', inner, '; then ', inner, '; fi')],
        [
          1,
          join(
            'if ',
            simple,
            '; then ',
            inner,
            '; elif ',
            simple,
            '; then ',
            simple,
            '; else ',
            inner,
            '; fi',
          ),
        ],
        [1, join(`for (( ${counter} = 0; ${counter} < i % 4; ${counter}++ )); do `, inner, '; done')],
        [1, join(`{ ${counter}=0; until (( ${counter}++ > 1 )); do `, inner, '; done }')],
        [1, join('if (( i == 50 || i == 70 )); then ', rare, '; fi')],
      );
  const pipeline = join(fc.constantFrom('', '', '', '! '), command);
  const sublist = weighted([3, pipeline], [1, join(pipeline, fc.constantFrom(' && ', ' || '), pipeline)]);
  return fc.array(sublist, { minLength: 1, maxLength: 2 }).map((sublists) => sublists.join('; '));
};
const body = listOf(2);
const loop = fc.oneof(
  join('for (( i = 0; i < n; i++ )); do ', body, '; done'),
  join('while (( i++ < n )); do ', body, '; done'),
  join('until i=$(( i + 1 )); [[ $i -gt $n ]]; do ', body, '; done'),
);
const setting = fc.constantFrom(
  ...Array(6).fill(':'),
  'integer a b c d i',
  'integer a b c d i',
  'typeset -i 16 a',
  'typeset -F b',
  'typeset -Z 3 c',
  'export a',
  'typeset -n d=a',
  'b=007',
  'setopt cprecedences',
  'setopt octalzeroes',
  'setopt allexport',
  'setopt nounset',
  'setopt ksharrays',
  'emulate sh',
);
const REPORT = 'print -r -- $? $pipestatus "<$_>"; typeset -p a b c d i j1 j2';
const script = join(
  'a=1 b=2 c=3 d=4 i=0 n=90 j1=0 j2=0 list=(5 6) formula=i+1; set -- 8 9 10\n',
  setting,
  '\n',
  fc.oneof(loop, join('(', loop, `; ${REPORT})`), join('() { local a=$a; ', loop, `; ${REPORT} } 3`)),
  `\n${REPORT}`,
);

function outcome(source) {
  try {
    const shell = createShell({ host: memoryHost(), limits: { stringLength: 10_000 } });
    const { stdout, stderr, status } = shell.run(source);
    return { stdout, stderr, status };
  } catch (error) {
    // `a+=$a` doubles a scalar.
    if (error.code === 'limit') return error.message;
    throw error;
  }
}

afterEach(() => jest.restoreAllMocks());

test('the machine and the closures agree on random loops', () => {
  const numRuns = 800;
  let forwarded = 0;
  const property = fc.property(script, (source) => {
    const run = jest.spyOn(FastForward.prototype, 'run');
    const fast = outcome(source);
    if (run.mock.results.some(({ value }) => value !== undefined)) forwarded++;
    jest.spyOn(FastForward, 'of').mockReturnValue(undefined);
    const slow = outcome(source);
    jest.restoreAllMocks();
    expect(fast).toEqual(slow);
  });
  fc.assert(property, { seed: 1, numRuns });
  expect(forwarded).toBeGreaterThan(numRuns / 10);
}, 120_000);

test.each([
  'while (( 1 )); do (( i++ )); done',
  'for (( ; ; )); do for (( j = 0; j < 1e3; j++ )); do i=1; done; done',
  'for (( ; ; i++ )); do while (( i > 100 )); do (( j = 1 )); done; done',
])('the time limit ends %s', (source) => {
  const shell = createShell({ limits: { timeMs: 50 } });
  expect(() => shell.run(`i=0 j=0; ${source}`)).toThrow(expect.objectContaining({ code: 'limit' }));
  expect(shell.run('print $(( i > 0 ))').stdout).toBe('1\n');
});
