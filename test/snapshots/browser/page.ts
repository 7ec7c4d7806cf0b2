import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { graphrun, scratchFolder } from '../../support/cli.ts';
import { launchChromium } from './chromium.ts';

let browser = null;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

const numberIn = (text) => Number(text.replaceAll(',', ''));

/** What the page should say of a run, by the command line's figures. */
export function endingOf(...args) {
  const { result, steps, beta } = graphrun([...args, '--json']).json;
  return `The run ${result}s after ${steps.toLocaleString('en')} step${steps === 1 ? '' : 's'} (β ${beta.toLocaleString('en')})`;
}

/** Opens the page that `graphrun view` writes. The test fails if it logs an error or asks for anything but itself. */
export async function view(args, { hash = '', waits = true, prepare, ...options } = {}) {
  const file = join(scratchFolder(), 'run.html');
  expect(graphrun(['view', ...args, '-o', file]).stderr).toBe('');
  const url = pathToFileURL(file).href;
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, offline: true, ...options });
  const faults = [];
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'request',
    (request) =>
      request.url().split('#')[0] === url || /^(blob|data):/.test(request.url()) || faults.push(request.url()),
  );
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });

  const settled = () => page.waitForSelector('body[aria-busy="false"]');
  const text = (selector) => page.textContent(selector);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    await settled();
  };
  /** Types into the field that `key` leads to. */
  const enter = async (key, value) => {
    await page.keyboard.press(key);
    await page.keyboard.insertText(String(value));
    await press('Enter');
  };
  const ended = async () => {
    await page.waitForSelector('#status:has-text("The run")');
    return (await text('#status')).replaceAll('\u00a0', ' ');
  };
  const numbers = async (selector) => (await page.locator(selector).allTextContents()).map(numberIn);
  const beta = async () => numberIn(await page.inputValue('#beta'));
  /** What the page shows, in the shape of `inspect --json`. */
  const figures = async () => {
    const [closures, bits, nodes, bytes] = await numbers('#measures b');
    const steps = numberIn(await page.inputValue('#steps'));
    return { beta: await beta(), steps, space: { closures, bits, nodes, bytes } };
  };

  if (prepare) await page.addInitScript(prepare);
  await page.goto(url + hash);
  if (waits) await settled();
  return { page, settled, text, press, enter, ended, numbers, beta, figures };
}
