import { planConversion, videoFormat } from '@studioswing/core';
import { createConverter } from '@studioswing/engine';
import { createScope } from '@studioswing/measure';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { footage } from '../footage.js';
import { manualScope, site, watching } from '../obs-pages.js';
import { figure, type Goal, goals, paragraph, type Suite, table, withSpread } from '../report.js';
import { calls, race, type Round } from '../timing.js';

const hd = { width: 1920, height: 1080 };

/** What the server has OBS make of a 1080p source. */
const sent = videoFormat({ width: 640, height: 360, pixelFormat: 'rgb24', colour: 'bt709', range: 'full' });

function stillSignal(): Promise<Goal> {
  return watching('rp219.html', hd, '', async ({ metric }) => {
    const first = await metric('ScriptDuration');
    await sleep(2000);
    const later = (await metric('ScriptDuration')) - first;
    return [
      "A still signal's script time in the next two seconds, over its first frame's",
      later / first,
      'at most',
      0,
    ];
  });
}

async function scopeUpdates(): Promise<Goal[]> {
  const sd = videoFormat({ ...hd, pixelFormat: 'yuv420p', colour: 'bt601-625', range: 'limited', siting: 'left' });
  const converter = createConverter(planConversion(sd, { to: 'bt709' }), { kernels: 'wasm' });
  const [coded, pictures] = [footage(sd), footage(sent)];
  function drawing(type: string): Round {
    const scope = createScope(type, sent);
    return calls((turn) => scope.draw(pictures[turn % pictures.length]));
  }
  const { conversion, ...scopes } = await race({
    conversion: calls((turn) => converter.convert(coded[turn % coded.length], converter.output)),
    waveform: drawing('waveform'),
    parade: drawing('parade'),
    vector: drawing('vector'),
  });
  const rows = Object.entries({ 'WebAssembly 601 to 709': conversion, ...scopes });
  table(
    ['One 1080p frame', 'ms'],
    rows.map(([name, timing]) => [name, withSpread(timing)]),
  );

  const wholeMs = await watching('scope.html', sent, manualScope(pictures[0]), async ({ page, metric }) => {
    await page.evaluate('update(20)');
    const before = await metric('TaskDuration');
    await page.evaluate('update(100)');
    return (1000 * ((await metric('TaskDuration')) - before)) / 100;
  });
  paragraph(
    `A scope is drawn from OBS's ${sent.width}x${sent.height} screenshot of the frame. With the response read and the canvas painted, ` +
      `a waveform's update holds the page's thread for ${figure(wholeMs)} ms, which is ${figure(wholeMs / conversion.ms)} conversions.`,
  );
  return Object.entries(scopes).map(([type, { ms }]) => [
    `Drawing the ${type} scope, over the conversion`,
    ms / conversion.ms,
    'at most',
    2,
  ]);
}

export default {
  title: "OBS's browser sources",
  async run() {
    const largest = Math.max(...readdirSync(site).map((name) => statSync(join(site, name)).size));
    goals([
      ...(await scopeUpdates()),
      await stillSignal(),
      ['The largest page, over 300 kB', largest / 300_000, 'at most', 1],
    ]);
  },
} satisfies Suite;
