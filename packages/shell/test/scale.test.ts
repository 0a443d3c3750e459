import { inNewProcess } from '../../../tools/isolated.js';

const PATIENCE_MS = 300_000;

/** What is set up for a size `n`, and then what is timed. */
const WORK: Record<string, [setup: string, work: string, n: number]> = {
  'appending to a string': ['', 's=; repeat $n s+=abcdefghij', 20_000],
  'appending by assignment': ['', 's=; repeat $n s=${s}abcdefghij', 20_000],
  'appending bytes': ['', "s=; repeat $n s+=$'\\xff'", 5000],
  'appending to an array': ['', 'a=(); repeat $n a+=(x)', 20_000],
  'indexing text that is not ASCII': ['s=${(l:n::é😀:)}', 'for ((i=1; i<=$#s; i++)) c=$s[i]', 10_000],
  shifting: ['', 'set -- {1..$n}; while (( $# )) shift', 10_000],
  replacing: ['s=${(l:n::xab:)}', ': ${s//x/y} ${s//[ab]/y}', 30_000],
  splitting: ['s=${(l:n::a b,:)}', ': ${=s} ${(s:,:)s} ${(z)s}', 30_000],
  joining: ['a=({1..$n})', 'repeat 5 : ${(j:,:)a} "$a"', 20_000],
  'a read loop': ['s=$(print -l {1..$n})', 'while read -r line; do :; done <<<$s', 5000],
  'parsing a long script': ['s=$(repeat $n print \'x=1; : "$x" y\')', 'eval "f() { $s }"', 1000],
  'subshells beside a large table': [
    'typeset -A h; for i in {1..$n}; { h[$i]=; typeset v$i= }; a=({1..$n})',
    'repeat $((n / 4)) ( h[1]=x; a[1]=x; v1=x )',
    4000,
  ],
};

const measureGrowth = `({ createShell }, work) => Object.entries(work).map(([name, [setup, script, size]]) => {
  const cpuTime = (n) => {
    const shell = createShell({ params: { n: String(n) }, limits: { timeMs: 60_000 } });
    shell.run(setup);
    const start = process.cpuUsage();
    const { stderr } = shell.run(script);
    if (stderr) throw new Error(stderr);
    const { user, system } = process.cpuUsage(start);
    return user + system + 1000;
  };
  const ratio = () => cpuTime(size * 10) / cpuTime(size);
  let least = ratio();
  for (let tries = 0; tries < 3 && least > 30; tries++) least = Math.min(least, ratio());
  return [name, least];
})`;

test(
  'ten times the input takes about ten times as long, and not a hundred',
  () => {
    const ratios: [string, number][] = inNewProcess(['--single-threaded'], measureGrowth, WORK);
    expect(ratios.filter(([, ratio]) => ratio > 40)).toEqual([]);
  },
  PATIENCE_MS,
);

const measureHeap = `({ createZsh }) => {
  const zsh = createZsh({ params: { x: 'value' } });
  const shapes = [(n) => '$v' + n, (n) => '\${x#' + n + '*}', (n) => '$((' + n + '+1))'];
  const heapAfter = (from, to) => {
    for (let n = from; n < to; n++) zsh.expand(n % 16 < shapes.length ? shapes[n % 16](n) : 'word' + n);
    gc();
    return process.memoryUsage().heapUsed;
  };
  return [heapAfter(0, 1e5), heapAfter(1e5, 1e6)];
}`;

test(
  'a million different words leave the heap flat',
  () => {
    const [early, late] = inNewProcess(['--expose-gc'], measureHeap);
    expect(late - early).toBeLessThan(3e6);
  },
  PATIENCE_MS,
);

const runAll = `({ createShell }, [scripts, limits]) => scripts.map((script) => {
  try {
    const { stdout, stderr } = createShell({ limits: { ...limits, timeMs: Infinity } }).run(script);
    return stdout + stderr;
  } catch (error) {
    return error.message;
  }
})`;

test(
  'short parts of long strings do not fill the heap',
  () => {
    const part = 'b=${(U)${(l:1000000::0123456789abcdefghij:)$((++i))}}; part=$b[-20,-1]';
    const scripts = [
      `repeat 200 { ${part}; a+=($part) }; print $#a`,
      `typeset -A h; repeat 200 { ${part}; h[$part]= }; print $#h`,
    ];
    expect(inNewProcess(['--max-old-space-size=80'], runAll, [scripts, { storageBytes: 16e6 }])).toEqual([
      '200\n',
      '200\n',
    ]);
  },
  PATIENCE_MS,
);

test(
  'functions nest 500 deep on the default stack',
  () => {
    const next = 'f $(($1 + 1))';
    const calls = [
      next,
      `( ${next} )`,
      `eval '${next}'`,
      `local x=$(${next}); print $x`,
      `print -r -- "$(${next})"`,
      `print $(( 1 * $(${next}) ))`,
      `for x in a; do case $x in (a) ${next};; esac; done`,
      `{ ${next} } always { : }`,
      `: | ${next}`,
    ];
    const scripts = calls.map(
      (call) => `f() {\nif (( $1 == 500 )); then print 500; else ${call}; fi\n}; f 1`,
    );
    // The interpreter's frames are the largest.
    expect(inNewProcess(['--no-opt', '--no-sparkplug'], runAll, [scripts])).toEqual(calls.map(() => '500\n'));
  },
  PATIENCE_MS,
);
