import { lineNumbers, placeholder } from '@codemirror/view';
import { analysisView } from './analysis-view';
import { type Child, element, find, stoppedNotice } from './dom';
import { Editor } from './editor';
import type { Outcome } from './evaluate';
import { examples } from './examples';
import { explanationView } from './explanation-view';
import { fromFragment, type Input, MODULE_NAMES, toFragment } from './input';
import { Runner } from './runner';

const PAUSE_MS = 150;
const ANNOUNCEMENT_MS = 3000;

const script = new Editor(find('#script'), 'Script', changed, lineNumbers());
const word = new Editor(find('#word'), 'Word to explain', changed, placeholder('A word, such as ${(U)USER}'));
const switches = MODULE_NAMES.map(addSwitch);
const menu = find('#examples') as HTMLSelectElement;
const runner = new Runner(show);
let pause: number | undefined;

function addSwitch(name: string): HTMLInputElement {
  const input = Object.assign(element('input', ''), {
    type: 'checkbox',
    role: 'switch',
    value: name,
    onchange: changed,
  });
  input.ariaLabel = name;
  find('#modules').append(element('label', '', input, name.slice(name.indexOf('/') + 1)));
  return input;
}

function currentInput(): Input {
  const modules = switches.filter(({ checked }) => checked).map(({ value }) => value);
  return { script: script.text, word: word.text, modules };
}

function load(input: Input): void {
  script.text = input.script;
  word.text = input.word;
  for (const one of switches) one.checked = input.modules.includes(one.value);
  changed();
}

function changed(): void {
  find('main').ariaBusy = 'true';
  clearTimeout(pause);
  pause = setTimeout(run, PAUSE_MS);
}

function run(): void {
  pause = undefined;
  const input = currentInput();
  const fragment = toFragment(input);
  history.replaceState(null, '', `#${fragment}`);
  menu.value = examples.find((example) => toFragment(example) === fragment)?.title ?? '';
  Object.assign(find('#status'), { textContent: 'running', className: '' });
  runner.run(input);
}

function outputView(run: Outcome['run']): Child[] {
  if ('stopped' in run) return [stoppedNotice(run.stopped)];
  if (run.stdout + run.stderr === '') return [element('p', 'hint', 'The script printed nothing.')];
  return [element('pre', '', run.stdout), element('pre', 'error', run.stderr)];
}

function wordView(explanation: Outcome['explanation']): Child[] {
  if (!explanation) return [element('p', 'hint', 'Type a word above to see how it expands, rule by rule.')];
  return 'stopped' in explanation ? [stoppedNotice(explanation.stopped)] : explanationView(word, explanation);
}

function show({ run, explanation, analysis }: Outcome): void {
  const status = 'stopped' in run ? 'stopped' : `status ${run.status}`;
  Object.assign(find('#status'), { textContent: status, className: status === 'status 0' ? '' : 'failed' });
  find('#output').replaceChildren(...outputView(run));
  find('#explanation').replaceChildren(...wordView(explanation));
  find('#analysis').replaceChildren(
    ...('stopped' in analysis ? [stoppedNotice(analysis.stopped)] : analysisView(script, analysis)),
  );
  find('main').ariaBusy = String(pause !== undefined);
}

async function share(): Promise<void> {
  const announcement = find('#announcement');
  history.replaceState(null, '', `#${toFragment(currentInput())}`);
  try {
    await navigator.clipboard.writeText(location.href);
    announcement.textContent = 'Link copied';
  } catch {
    announcement.textContent = 'The browser refused to copy. The link is in the address bar.';
  }
  setTimeout(() => (announcement.textContent = ''), ANNOUNCEMENT_MS);
}

function loadFromAddress(): void {
  const input = fromFragment(location.hash) ?? examples[0];
  if (input) load(input);
}

menu.append(
  Object.assign(new Option('Your own', ''), { disabled: true }),
  ...examples.map(({ title }) => new Option(title, title)),
);
menu.onchange = () => {
  const example = examples.find(({ title }) => title === menu.value);
  if (example) load(example);
};
find('#share').onclick = share;
addEventListener('hashchange', loadFromAddress);
loadFromAddress();
