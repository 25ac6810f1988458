import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder, studioswing } from '../testing/run.js';

const cwd = scratchFolder();
const run = (line: string, input?: Uint8Array) => studioswing(line.split(' '), { cwd, input });
const read = (name: string) => readFileSync(join(cwd, name));

it('carries video through serial bits and back, byte for byte, on a pipe too', async () => {
  await run('generate card card.y4m --system 525 --pix-fmt yuv422p10le --frames 2');
  const encoded = await run('sdi encode card.y4m - --packing serial');
  expect(encoded.stderr).toBe('note: writing 525 at 10 bits, as serial\n');
  const decoded = await run('sdi decode - back.y4m', encoded.bytes);
  expect([decoded.status, read('back.y4m').equals(read('card.y4m'))]).toEqual([0, true]);
});

it('says what it did to a picture of another colour, and that a rate is a guess', async () => {
  await run('generate bars bars.png --system 720p50');
  expect((await run('sdi encode bars.png hd.sdi --system 720p60')).stderr).toMatch(
    /converting 1280x720 rgb24.* to .*matrix bt709/,
  );
  expect((await run('sdi decode hd.sdi hd.y4m')).stderr).toMatch(
    /720p59.94 is a guess, since the words are the same in 720p60/,
  );
});

it("writes hex that Verilog's $readmemh reads", async () => {
  await run('sdi encode bt801-15b bars.hex --depth 8');
  const show = '$display("%h %h %h %h %h", words[0], words[1], words[2], words[3], words[22 * 1728 + 288 + 101]);';
  writeFileSync(
    join(cwd, 'bench.v'),
    `module bench; reg [7:0] words [0:625 * 1728 - 1]; initial begin $readmemh("bars.hex", words); ${show} end endmodule`,
  );
  execFileSync('iverilog', ['-o', 'bench', 'bench.v'], { cwd });
  expect(String(execFileSync('vvp', ['bench'], { cwd }))).toBe('ff 00 00 b6 eb\n');
});

it('reports a fault by its place, as text, as JSON and on a page that keeps a name as text', async () => {
  await run('sdi encode bt801-15a good.656 --frames 2');
  expect(await run('sdi inspect good.656')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^good.656: clean\n.*2 whole frames.*\n.*bt801-15a, with every sample right/),
  });

  const bytes = read('good.656');
  bytes[(625 + 99) * 1728 + 3] ^= 0x10;
  writeFileSync(join(cwd, '<i>.656'), bytes);
  const { status, stdout } = await run('sdi inspect <i>.656 --html page.html');
  expect([status, stdout]).toEqual([
    1,
    expect.stringContaining('frame 1, line 100, word 3: EAV has 234h, corrected to 274h'),
  ]);
  expect(String(read('page.html'))).toMatch(/<circle\s+cx="2"\s+cy="99.5"/);
  expect(String(read('page.html'))).not.toContain('<i>');
  expect(JSON.parse((await run('sdi inspect <i>.656 --json')).stdout)).toMatchObject({
    ...{ version: 1, system: '625', depth: 8 },
    findings: [
      {
        code: 'timing-corrected',
        severity: 'error',
        evidence: { count: 1, faults: [{ frame: 1, line: 100, word: 3 }] },
      },
    ],
  });
});

it('keeps the whole frames of a cut-off file, and writes nothing from one with none', async () => {
  const { bytes } = await run('sdi encode bt801-1 - --frames 2');
  const cut = await run('sdi decode - cut.yuv', bytes.subarray(0, 3_000_000));
  expect([cut.status, cut.stderr, read('cut.yuv').length]).toEqual([
    0,
    expect.stringMatching(/frame 1, .*ends within this frame/),
    720 * 576 * 4,
  ]);
  const short = await run('sdi decode - short.y4m', bytes.subarray(0, 100_000));
  expect([short.status, short.stderr, existsSync(join(cwd, 'short.y4m'))]).toEqual([
    2,
    expect.stringMatching(/holds no whole frame/),
    false,
  ]);
});

it('refuses a file that is no stream, and a signal that there is not', async () => {
  const { status, stderr } = await run(
    'sdi inspect -',
    new Uint8Array(100_000).map((_, at) => 128 + (at % 100)),
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: standard input has no lines of timing words/)]);
  expect((await run('sdi encode bt801-17 x.sdi')).stderr).toMatch(/Did you mean bt801-1/);
  expect((await run('sdi encode bars x.mp4')).stderr).toContain('does not write .mp4 files');
});
