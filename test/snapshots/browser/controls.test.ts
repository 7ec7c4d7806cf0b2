// Keys, the mouse, and what the page says of runs that it cannot follow to their end.
import { expect, test } from 'vitest';
import { graphrun } from '../../support/cli.ts';
import { overflowOf, view } from './page.ts';
import { link, snapshots } from './runs.ts';

const RUN = ['examples/zeros-ones.tm', '0011'];
const ENDLESS = '1RB1RB_1RA1RA';

const boxOf = (page, selector) => page.locator(selector).first().boundingBox();
const scrollOf = (page) => page.$eval('#drawing', (box) => [box.scrollLeft, box.scrollTop]);

test('each key does what the list says, whatever was clicked before', async () => {
  const { page, press, beta, code, settled } = await view([]);
  const isPlaying = async () => (await page.getAttribute('#play', 'aria-pressed')) === 'true';
  const original = await code();
  await page.focus('.cm-content');
  await press('Tab');
  expect(await code()).toBe(`  ${original}`);
  await press('Shift+Tab', 'Escape', 'Home', 'ArrowRight');
  expect([await code(), await beta()]).toEqual([original, 1]);

  await page.click('#pin');
  await page.keyboard.press(' ');
  expect(await isPlaying()).toBe(true);
  await press(' ');
  expect([await isPlaying(), await page.getAttribute('#pin', 'aria-pressed')]).toEqual([false, 'true']);

  await page.focus('#speed');
  await page.selectOption('#speed', 'beta 2');
  await press('Home', 'ArrowRight', 'ArrowRight');
  expect([await beta(), await page.inputValue('#speed')]).toEqual([2, 'beta 2']);

  await press('g', '7', '7', 'Escape');
  expect(await beta()).toBe(2);
  await press('g', '7', '7');
  await page.click('h1');
  await settled();
  await press('ArrowRight');
  expect(await beta()).toBe(78);

  // Whoever has no mouse still needs the controls' own keys.
  await page.focus('#end');
  await press('Tab', 'ArrowDown', 'Tab', 'Tab', ' ');
  expect([await page.inputValue('#speed'), await page.getAttribute('#pin', 'aria-pressed')]).toEqual([
    'beta 8',
    'false',
  ]);
});

test('the graph zooms and pans by wheel, drag and keys, and stays so from state to state', async () => {
  const { page, press, enter } = await view(RUN);
  await enter('g', 3333);
  const widthOf = async () => (await boxOf(page, '#drawing svg')).width;
  const fitted = await widthOf();
  await press('+', '+', '+', '+', '+', '-');
  expect((await widthOf()) / fitted).toBeCloseTo(1.25 ** 4, 1);
  const [left, top] = await scrollOf(page);
  await press('6', '2');
  expect(await scrollOf(page)).toEqual([left + 80, top + 80]);

  const { x, y, width, height } = await boxOf(page, '#drawing');
  const [midX, midY] = [Math.round(x + width / 2), Math.round(y + height / 2)];
  await page.mouse.move(midX, midY);
  await page.mouse.down();
  await page.mouse.move(midX + 50, midY + 30, { steps: 2 });
  await page.mouse.up();
  expect(await scrollOf(page)).toEqual([left + 30, top + 50]);
  await press('d', 'd');
  await page.waitForSelector('#pin[aria-pressed="false"]');
  expect(await page.isVisible('#term')).toBe(false);

  const under = async () => {
    const drawing = await boxOf(page, '#drawing svg');
    return (midX + 50 - drawing.x) / drawing.width;
  };
  const [before, zoomed] = [await under(), await widthOf()];
  expect(zoomed / fitted).toBeCloseTo(1.25 ** 4, 1);
  await page.mouse.wheel(0, -100);
  await expect.poll(widthOf, { timeout: 60_000 }).toBeGreaterThan(zoomed);
  expect(await under()).toBeCloseTo(before, 2);
  await press('0');
  expect(await widthOf()).toBeCloseTo(fitted, 0);
});

test('the peak’s marker leads to the peak, a pin keeps its transitions, and a term covers nothing', async () => {
  const { page, ended, settled, press, text, figures } = await view(RUN);
  await ended();
  const marker = await boxOf(page, '.peak circle');
  await page.mouse.move(marker.x - 2, marker.y + 30);
  await page.mouse.down();
  await page.mouse.move(marker.x, marker.y + 31);
  await page.mouse.up();
  await settled();
  const { beta, space } = await figures();
  expect(space.closures).toBe(graphrun([...RUN, '--space', '--json']).json.space.closures);

  const place = `β ${beta.toLocaleString('en')} + ${await page.inputValue('#transitions')}, after step`;
  await press('d', 'End');
  expect([await text('#pinned-place'), await text('#drawing')]).toEqual(Array(2).fill(expect.stringContaining(place)));
  for (const selector of ['aside', '#difference']) expect((await overflowOf(page, selector))[0]).toBe(0);

  await press('d', 'p');
  await page.locator('#drawing a').last().click();
  await page.waitForSelector('#term');
  const [drawing, term] = [await boxOf(page, '#drawing svg'), await boxOf(page, '#term')];
  expect(drawing.y + drawing.height).toBeLessThanOrEqual(term.y);
});

test('a peak is provisional until all is measured, and a move that stops short says why', async () => {
  const { page, enter, numbers, text, beta, ended } = await view([ENDLESS]);
  await enter('g', 500_000);
  const [[closures], [peak]] = [await numbers('#measures b'), await numbers('#measures small')];
  expect(peak).toBeGreaterThanOrEqual(closures);
  expect(await page.getAttribute('#measures small', 'data-caption')).toBe('peak so far');
  expect(await text('.peak')).toContain('so far');

  await page.evaluate((hash) => location.assign(hash), link({ machine: '1RB1LB_1LA1RZ' }));
  await page.waitForSelector('#status:has-text("halts")');
  await enter('g', '1e30');
  expect([await beta(), await text('#shortfall')]).toEqual([239, 'The run ends before that, at β 239.']);
  await enter('g', 'soon');
  expect([await beta(), await text('#shortfall')]).toEqual([239, expect.stringContaining('whole number')]);
  expect([await ended(), await text('.peak')]).toEqual([expect.any(String), expect.stringMatching(/^peak: /)]);
});

test('a snapshot far into a long run shows a configuration at once', async () => {
  const [file] = snapshots(RUN[0], '--pattern', '0^20000 1^20000', '--max-beta', 1e11);
  const { page, text, numbers } = await view([file]);
  expect(await text('#state')).not.toBe('');
  expect(await page.locator('.cells .head').count()).toBe(2);
  expect((await numbers('#measures small'))[0]).toBeGreaterThanOrEqual((await numbers('#measures b'))[0]);
});
