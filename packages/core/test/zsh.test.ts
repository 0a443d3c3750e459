import { createZsh, defineModule, expand, isZshError } from '@zshkit/core';

function failure(body) {
  try {
    body();
  } catch (error) {
    return isZshError(error) ? { code: error.code, message: error.message } : error;
  }
  return undefined;
}

describe('expand', () => {
  test('carries nothing over to the next call', () => {
    expect(expand('${made::=1} $a[1]', { params: { a: ['x', 'y'] }, options: { kshArrays: true } })).toEqual([
      '1',
      'x[1]',
    ]);
    expect(expand('${+made} ${+a} $b[1]', { params: { b: ['x', 'y'] } })).toEqual(['0', '0', 'x']);
  });

  test('carries nothing over from a call that fails', () => {
    expect(failure(() => expand('${made::=1} ${gone?no}'))).toEqual({
      code: 'expansion',
      message: 'gone: no',
    });
    expect(expand('${+made}')).toEqual(['0']);
  });

  test('may be called while it is running', () => {
    const params = {
      a: 'outer',
      get b() {
        return expand('${a-unset}')[0];
      },
    };
    expect(expand('$a $b', { params })).toEqual(['outer', 'unset']);
  });

  test("does not change the caller's array", () => {
    const list = ['a', 'b'];
    expect(expand('${list[1]::=z} $list', { params: { list } })).toEqual(['z', 'z', 'b']);
    expect(list).toEqual(['a', 'b']);
  });

  test('keeps to its limits, and runs no command', () => {
    expect(failure(() => expand('{1..100}', { limits: { elements: 10 } })).code).toBe('limit');
    expect(failure(() => expand('$(true)')).code).toBe('denied');
    expect(expand('*.none')).toEqual(['*.none']);
  });
});

describe('createZsh', () => {
  test('compiled words follow parameters and options', () => {
    const zsh = createZsh({ params: { v: 'a b' } });
    const words = zsh.compile('$v');
    expect(words()).toEqual(['a b']);
    zsh.params.set('v', 'c d');
    zsh.setOptions({ shWordSplit: true });
    expect(words()).toEqual(['c', 'd']);
  });

  test('an unknown option is an error', () => {
    expect(failure(() => createZsh({ options: { noSuch: true } })).message).toBe('no such option: noSuch');
  });

  test('a scope ends with its locals and local options, even at an exception', () => {
    const zsh = createZsh({ params: { v: 'outer' } });
    const body = () => {
      zsh.params.declare('v', { value: 'inner' });
      zsh.setOptions({ localOptions: true, nullGlob: true });
      throw new Error(`${zsh.functionName} ${zsh.expandText('$v')}`);
    };
    expect(() => zsh.withScope('f', body)).toThrow('f inner');
    expect([zsh.params.get('v'), zsh.options.nullGlob, zsh.functionName]).toEqual([
      'outer',
      false,
      undefined,
    ]);
  });

  test('a confined local is hidden from inner scopes', () => {
    const zsh = createZsh({ params: { v: 'global' } });
    const seen = zsh.withScope('f', () => {
      zsh.params.declare('v', { value: 'mine', confined: true });
      return [zsh.withScope('g', () => zsh.params.get('v')), zsh.params.get('v')];
    });
    expect(seen).toEqual(['global', 'mine']);
  });

  test('attempt hides an error but not a limit', () => {
    const zsh = createZsh({ limits: { elements: 10 } });
    expect(zsh.attempt(() => zsh.arithmetic('1/0'))).toBeUndefined();
    expect(failure(() => zsh.attempt(() => zsh.expand('{1..100}'))).code).toBe('limit');
  });

  test('with no interpreter, code is denied and there is no function', () => {
    expect(failure(() => createZsh().evaluate(':')).code).toBe('denied');
    expect(createZsh().callFunction('f')).toBeUndefined();
  });
});

describe('call', () => {
  const show = (io, args) => {
    const given = Array.from(
      io.options.letters,
      (letter) => (io.options.has(letter) ? '-' : '+') + letter + (io.options.argument(letter) ?? ''),
    );
    io.write([...given, '|', ...args].join(' '));
    return 0;
  };
  const builtins = {
    show: { options: '+abv:o::n#', maxArgs: 2, run: show },
    lenient: { options: 'a', unknownOption: 'argument', loneDash: 'argument', minArgs: 1, run: show },
    raw: { run: show },
    copy: { run: (io) => (io.write(io.read()), io.writeError('done'), 3) },
  };
  const module = defineModule({ name: 'test/calls', apiVersion: 1, autoload: true, builtins });

  test.each([
    ['show -ab x', '-a -b | x'],
    ['show -a +ab', '+a +b |'],
    ['show -avx -v y z', '-a -vy | z'],
    ['show -o x', '-o | x'],
    ['show -ox', '-ox |'],
    ['show -n 5 -an7 x', '-n7 -a | x'],
    ['show -na x', '-n -a | x'],
    ['show -- -a', '-- | -a'],
    ['show - -a', '-- | -a'],
    ['show -5 -a', '| -5 -a'],
    ['show -az', 'show: bad option: -z\n'],
    ['show +z', 'show: bad option: +z\n'],
    ['show -v', 'show: argument expected: -v\n'],
    ['show x y z', 'show: too many arguments\n'],
    ['lenient -a -az', '-a | -az'],
    ['lenient - x', '| - x'],
    ['lenient -a', 'lenient: not enough arguments\n'],
    ['raw -- -a', '| -- -a'],
  ])('%s', (line, expected) => {
    const [name, ...args] = line.split(' ');
    const { stdout, stderr } = createZsh({ modules: [module] }).call(name, Object.freeze(args));
    expect(stdout + stderr).toBe(expected);
  });

  test('gives input, and collects both streams', () => {
    const result = createZsh({ modules: [module] }).call('copy', [], { stdin: 'text' });
    expect(result).toEqual({ status: 3, stdout: 'text', stderr: 'done' });
  });

  test('keeps to the limit on output', () => {
    const zsh = createZsh({ modules: [module], limits: { outputBytes: 3 } });
    expect(failure(() => zsh.call('copy', [], { stdin: 'text' })).code).toBe('limit');
  });

  test('an unknown builtin is an error', () => {
    expect(failure(() => createZsh().call('zstyle'))).toEqual({
      code: 'module',
      message: 'no such builtin: zstyle',
    });
  });
});
