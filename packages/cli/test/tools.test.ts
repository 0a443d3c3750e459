// Starts the built command with --explain, --analyze and --template.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import * as internals from '../src/internals';

const command = path.join(__dirname, '../bin/zshkit.js');
let cwd;

beforeAll(() => (cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'tools-'))));
afterAll(() => fs.rmSync(cwd, { recursive: true }));

function zshkit(args, input = '', encoding = 'utf8') {
  const env = { PATH: process.env.PATH, LANG: 'C.UTF-8', NAME: 'ada', LIST: 'b:a:b', CODE: '$(touch ran)' };
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd,
    env,
    input: Buffer.from(input, encoding),
    timeout: 20_000,
  });
  return { status, stdout: stdout.toString(encoding), stderr: stderr.toString() };
}

test('the command lends inspect all the internals that it imports', () => {
  const source = path.join(__dirname, '../../inspect/src');
  const imported = fs
    .readdirSync(source, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .flatMap(
      (file) =>
        /import \{([^}]*)\} from '@zshkit\/core\/internal'/
          .exec(fs.readFileSync(path.join(source, file), 'utf8'))?.[1]
          .split(',') ?? [],
    )
    .map((name) => name.trim())
    .filter((name) => /^\w+$/.test(name));
  expect(Object.keys(internals).sort()).toEqual([...new Set(imported)].sort());
});

describe('--explain', () => {
  test('runs the setup first, and writes no colour to a pipe', () => {
    const { status, stdout } = zshkit(['--explain', '${(U)a[2]}', '-c', 'a=(x y)']);
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/12 Case modification +\(U\) +scalar +'Y'\nResult/),
    ]);
    expect(stdout).not.toContain('\x1b');
  });

  test.each([
    ['--json', '--explain', '$a', '-c', 'a=-'],
    ['--explain', '--json', '$a', '-c', 'a=-'],
    ['--explain', '$a', '-c', 'a=-', '--json'],
  ])('takes --json anywhere: %s %s %s %s %s', (...args) => {
    expect(JSON.parse(zshkit(args).stdout).words).toEqual(['-']);
  });

  test('fails where the word does', () => {
    expect(zshkit(['-u', '--explain', 'a$b'])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/\na\$b\n \^~\n$/),
    });
  });
});

describe('--analyze', () => {
  test('runs nothing', () => {
    const { status, stdout } = zshkit(['--analyze', '-', '--json'], ': $(touch ran) >ran');
    expect([status, JSON.parse(stdout).commands.map(({ name }) => name)]).toEqual([0, [':', 'touch']]);
    expect(fs.existsSync(path.join(cwd, 'ran'))).toBe(false);
  });

  test.each([
    ['eval $x', [], 0],
    ['eval $x', ['--strict'], 1],
    ['git status', ['--strict'], 0],
    ['if', [], 1],
  ])('%s with %j gives status %i', (script, switches, status) => {
    expect(zshkit(['--analyze', '-', ...switches], script).status).toBe(status);
  });
});

describe('--template', () => {
  const fill = (text, encoding?, ...switches) => zshkit(['--template', '-', ...switches], text, encoding);

  test("has zsh's operators and flags", () => {
    expect(fill('${(C)NAME} ${(j:,:)${(@uos.:.)LIST}} ${PORT:=80} $((PORT + 1)) [$UNSET]').stdout).toBe(
      'Ada a,b 80 81 []',
    );
  });

  test('leaves every other byte', () => {
    const text = '\xef\xbb\xbfC:\\\\dir\\n \\\r\n`date` \\` "\' caf\xe9 $5 $$ $ \0\r';
    expect(fill(`${text}$NAME\xe9\r\n`, 'latin1').stdout).toBe(`${text}ada\xe9\r\n`);
  });

  test('reads backslashes only before a dollar sign', () => {
    expect(fill('\\$NAME \\\\$NAME \\\\\\${NAME} \\$(date) \\').stdout).toBe(
      '$NAME \\ada \\${NAME} $(date) \\',
    );
  });

  test('keeps UTF-16', () => {
    expect(fill('\ufeffé $NAME\r\n', 'utf16le').stdout).toBe('\ufeffé ada\r\n');
    expect(fill('$NAME', 'utf16le').stderr).toMatch('no byte-order mark');
  });

  test.each([
    ['${KEY:?is needed}', [], 'KEY: is needed'],
    ['$KEY', ['--strict'], 'KEY: parameter not set'],
    ['$(touch ran)', [], 'a template runs no command; write \\$ for a plain dollar sign'],
    ['$(if\n\n', [], 'a template runs no command; write \\$ for a plain dollar sign'],
    ['${(e)CODE}', [], 'a template runs no command; write \\$ for a plain dollar sign'],
  ])('%s fails with its file and line, and prints nothing', (text, switches, message) => {
    fs.writeFileSync(path.join(cwd, 'app.conf'), `$NAME \${SOME:-default}\n\n${text}\n`);
    expect(zshkit(['--template', 'app.conf', ...switches])).toEqual({
      status: 1,
      stdout: '',
      stderr: `app.conf:3: ${message}\n`,
    });
    expect(fs.existsSync(path.join(cwd, 'ran'))).toBe(false);
  });
});

test.each([
  [['--explain'], '--explain: word expected'],
  [['--json', '-c', ':'], '--json needs --explain, --analyze or --template'],
  [['--template', '-', '--json'], '--json does not go with --template'],
  [['--analyze', 'a', 'b'], '--analyze takes one file; unexpected: b'],
  [['--analyze', 'missing'], "can't open input file: missing"],
])('%j is refused', (args, message) => {
  expect(zshkit(args)).toMatchObject({ stdout: '', stderr: expect.stringContaining(message) });
});
