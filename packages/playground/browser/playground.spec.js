// Drives the built page in Chromium: $CHROMIUM, or Debian's.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { chromium } from 'playwright-core';
import { buildSite } from '../site.js';

let site, address, browser;

before(async () => {
  site = await buildSite(fs.mkdtempSync(path.join(os.tmpdir(), 'playground-')));
  address = await site.serve(0);
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
});

after(async () => {
  await browser?.close();
  await site.dispose();
  fs.rmSync(site.dist, { recursive: true });
});

const settled = (page) => page.waitForSelector('main[aria-busy=false]');

/** A test on a new page, in which nothing may throw, break the security policy or leave the site. */
function onPage(title, { input, ...options }, body) {
  test(title, async () => {
    const context = await browser.newContext({
      permissions: ['clipboard-read', 'clipboard-write'],
      ...options,
    });
    const page = await context.newPage();
    const faults = [];
    page.on('pageerror', ({ message }) => faults.push(message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('request', (request) => request.url().startsWith(address) || faults.push(request.url()));
    try {
      await page.goto(input ? `${address}#${new URLSearchParams(input)}` : address);
      await settled(page);
      await body(page);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

async function type(page, label, text) {
  await page.getByRole('textbox', { name: label }).focus();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.insertText(text);
}

async function shows(page, selector, pattern) {
  await settled(page);
  assert.match(await page.textContent(selector), pattern);
}

onPage('the three panels follow what is typed', {}, async (page) => {
  await shows(page, '#output', /^bash, fish, zsh\n/);
  await type(page, 'Script', 'a=(alpha beta); print $#a; eval $b');
  await type(page, 'Word to explain', '"${(@)${a}[1]}"');
  await shows(page, '#output', /^2\n$/);
  await shows(page, '#explanation', /Double-quoted joining.*alpha·beta.*Result1 worda$/);
  await shows(page, '#analysis', /may start commands.*eval runs code that is not fixed/);
});

onPage('a switch loads its module', { input: { script: 'print $(( sqrt(16) ))' } }, async (page) => {
  await shows(page, '#output', /unknown function: sqrt/);
  await page.getByRole('switch', { name: 'zsh/mathfunc' }).press('Space');
  await shows(page, '#output', /^4\.\n$/);
});

onPage('a link carries the script, the word and the modules', {}, async (page) => {
  await page.selectOption('#examples', 'JSON');
  await type(page, 'Word to explain', '"é & #$tags[1]"');
  await page.getByRole('button', { name: 'Copy link' }).click();
  await page.getByText('Link copied').waitFor();
  const other = await page.context().newPage();
  await other.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await shows(other, '#output', /"typescript"/);
  await shows(other, '#explanation .result', /é·&·#shell$/);
});

onPage('an endless loop is stopped, and the page answers meanwhile', {}, async (page) => {
  await type(page, 'Script', 'while :; do :; done');
  await page.getByText('running', { exact: true }).waitFor();
  await type(page, 'Script', 'print free');
  await shows(page, '#output', /^free\n$/);
  await type(page, 'Script', 'while :; do :; done');
  await shows(page, '#output', /Stopped: limit exceeded: timeMs/);
});

const MARKUP = '<img src=x onerror=alert(1)><b>';

onPage(
  'markup stays text',
  { input: { script: `v='${MARKUP}'; print $v; $v >'${MARKUP}'; '${MARKUP}'`, word: `$v\${u?'${MARKUP}'}` } },
  async (page) => {
    for (const panel of ['#output', '#explanation', '#analysis'])
      await shows(page, panel, /<img src=x onerror/);
    assert.equal(await page.locator('main img[src=x], main b').count(), 0);
  },
);

onPage(
  'Tab reaches every control, and a finding selects its source',
  { input: { script: 'print a; cat notes.txt', word: '$HOME' } },
  async (page) => {
    const controls = await page.locator('select, button, input, [role=textbox], [tabindex="0"]').count();
    const reached = new Set();
    for (let presses = 0; presses < controls; presses++) {
      await page.keyboard.press('Tab');
      reached.add(
        await page.evaluate(() =>
          [...document.querySelectorAll('*')]
            .filter((node) => !node.closest('.cm-line'))
            .indexOf(document.activeElement),
        ),
      );
    }
    assert.equal(reached.size, controls);
    await page.getByRole('button', { name: 'cat' }).press('Enter');
    assert.equal(await page.evaluate(() => getSelection().toString()), 'cat notes.txt');
  },
);

const narrow = {
  viewport: { width: 320, height: 640 },
  input: { script: `v=${'x'.repeat(200)}; print $v; ${'y'.repeat(200)}`, word: '${(U)${v}}' },
};

onPage('nothing overflows a narrow screen', narrow, async (page) => {
  const overflowing = () =>
    [document.documentElement, ...document.querySelectorAll('section')].filter(
      (node) => node.scrollWidth > node.clientWidth,
    ).length;
  assert.equal(await page.evaluate(overflowing), 0);
});

onPage('it follows the light and the dark scheme', { colorScheme: 'light' }, async (page) => {
  const lightness = () =>
    page.evaluate(() =>
      ['backgroundColor', 'color'].map((name) => getComputedStyle(document.body)[name].match(/\d+/)[0] > 128),
    );
  assert.deepEqual(await lightness(), [true, false]);
  await page.emulateMedia({ colorScheme: 'dark' });
  assert.deepEqual(await lightness(), [false, true]);
});
