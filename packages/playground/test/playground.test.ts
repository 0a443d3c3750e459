import fs from 'node:fs';
import path from 'node:path';
import { evaluate } from '../src/evaluate';
import { examples } from '../src/examples';
import { fromFragment, MODULE_NAMES, toFragment } from '../src/input';
import { modules } from '../src/modules';

test('every module package has a switch, but the line editor, which needs a terminal', () => {
  const folders = fs.readdirSync(path.join(__dirname, '../../modules')).filter((name) => name !== 'zle');
  expect(modules.map(({ name }) => name)).toEqual(MODULE_NAMES);
  expect(MODULE_NAMES.map((name) => name.slice(name.indexOf('/') + 1).replaceAll('/', '-'))).toEqual(folders);
});

test('all modules load together', () => {
  expect(evaluate({ script: 'print ok', word: '', modules: MODULE_NAMES }).run).toEqual({
    status: 0,
    stdout: 'ok\n',
    stderr: '',
  });
});

const FAILING = {
  'Where data becomes code': { status: 0, stderr: 'surprise\nsurprise\n' },
  'Well-known traps': {
    status: 1,
    stdout: 'nginxatest\n<a b c>\n',
    stderr: 'show: command not found: cat\nzsh:9: read-only variable: status\n',
  },
  'An endless loop': { stopped: 'limit exceeded: timeMs (2000)' },
};

test.each(examples)('the example "$title" does what it says', (example) => {
  const { run, explanation, analysis } = evaluate(example);
  expect(run).toMatchObject(
    FAILING[example.title] ?? { status: 0, stdout: expect.stringMatching(/./), stderr: '' },
  );
  expect(explanation.words.join('')).not.toBe('');
  expect(analysis.error).toBeUndefined();
});

test('a link carries any text, and names only modules that exist', () => {
  const input = { script: 'print "100% & #1+é😀"\n\tx', word: '${a:-=?}', modules: ['zsh/stat'] };
  expect(fromFragment(`#${toFragment(input)}`)).toEqual(input);
  expect(fromFragment('#word=%zz&modules=nothing')).toEqual({ script: '', word: '%zz', modules: [] });
  expect(fromFragment('#heading')).toBeUndefined();
});
