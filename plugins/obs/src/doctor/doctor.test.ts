import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { createGenerator, frameBytes } from '@studioswing/core';
import { createConverter } from '@studioswing/engine';
import { card, createDiagnoser } from '@studioswing/measure';
import { openVideo } from '@studioswing/media';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { ffmpeg, rawInput, screenshot, settle } from '../testing/pictures.js';
import { type RealObs, startObs } from '../testing/real-obs.js';
import { connectDoctor, type Doctor } from './doctor.js';
import type { Examination } from './findings.js';

const size = { width: 480, height: 270 };
const patiently = { timeout: 90_000, interval: 100 };
const tape = 'Tape <1> "ü"';

let obs: RealObs;
let doctor: Doctor;
beforeAll(async () => {
  // A device from Windows, whose plugin this OBS lacks, is in the way of every test.
  obs = await startObs({ ...size, fps: 5, sources: [{ name: 'Elsewhere', id: 'dshow_input' }] });
  doctor = await connectDoctor(obs.address);
});
afterAll(async () => {
  doctor?.close();
  await obs?.stop();
});

const faults = ({ findings }: Pick<Examination, 'findings'>) =>
  findings
    .filter(({ severity }) => severity !== 'info')
    .map(({ code }) => code)
    .sort();
const inputNames = async () => (await obs.socket.call('GetInputList')).inputs.map(({ inputName }) => inputName);
const filtersOf = async (sourceName: string) => (await obs.socket.call('GetSourceFilterList', { sourceName })).filters;
const recordStatus = () => obs.socket.call('GetRecordStatus');

/** Plays the card from a file that has just the tags given. */
async function play(coding: { to: string; range?: string }, tags: string[] = [], settings = {}): Promise<void> {
  const frame = createGenerator(card, { size, pixFmt: 'yuv444p', createConverter, ...coding }).frame(10);
  const local_file = join(obs.home, `${Math.random()}.mkv`);
  ffmpeg(
    [...rawInput(frame), '-vf', 'loop=9:1,setpts=N/5/TB', '-r', '5', '-c:v', 'ffv1', ...tags, local_file],
    frameBytes(frame),
  );
  const inputSettings = { local_file, looping: true, ...settings };
  await obs.socket.call('CreateInput', {
    sceneName: 'Scene',
    inputName: tape,
    inputKind: 'ffmpeg_source',
    inputSettings,
  });
  await vi.waitFor(async () => expect(createDiagnoser().add(await screenshot(obs, tape))).toBe(true), patiently);
}

async function whileRecording(work: () => Promise<unknown>): Promise<string> {
  await obs.socket.call('StartRecord');
  await vi.waitUntil(async () => (await recordStatus()).outputActive, patiently);
  await work();
  await vi.waitUntil(async () => (await recordStatus()).outputBytes > 0, patiently);
  await settle(obs);
  const { outputPath } = await obs.socket.call('StopRecord');
  await vi.waitUntil(async () => !(await recordStatus()).outputActive, patiently);
  return outputPath;
}

async function record() {
  const video = await openVideo(await whileRecording(async () => undefined));
  const diagnoser = createDiagnoser();
  for await (const frame of video.frames()) diagnoser.add(frame);
  return { format: video.format, faults: faults(diagnoser.result() as never) };
}

async function setOutput(parameterName: string, parameterValue: string): Promise<void> {
  await obs.socket.call('SetProfileParameter', { parameterCategory: 'Video', parameterName, parameterValue });
  await obs.socket.call('SetVideoSettings', { baseWidth: size.width, baseHeight: size.height });
}

afterEach(async ({ task }) => {
  if (task.result?.state === 'fail') console.error(obs.log().slice(-4000));
  await doctor.undo();
  if ((await inputNames()).includes(tape)) await obs.socket.call('RemoveInput', { inputName: tape });
  await vi.waitUntil(async () => !(await inputNames()).includes(tape), patiently);
});

test('a new OBS is clean', async () => {
  expect(await doctor.examine()).toEqual({
    readings: [
      {
        kind: 'Output',
        remarks: [],
        settings: { Size: '480x270', 'Color Format': 'NV12', 'Color Space': 'Rec. 709', 'Color Range': 'Limited' },
      },
    ],
    findings: [],
    notMeasured: [],
  });
});

test('an SD source that OBS reads as HD is named, and fixed, and a new recording is clean', async () => {
  await play({ to: 'bt601' });
  expect((await record()).faults).toEqual(['matrix-mismatch']);

  const { findings } = await doctor.examine();
  expect(findings).toMatchObject([{ code: 'matrix-mismatch', source: tape }]);
  expect(findings[0].message).toContain('most likely Rec. 601, but OBS reads it as Rec. 709');
  expect(await doctor.fix(findings, () => false)).toEqual([]);
  expect(await filtersOf(tape)).toEqual([]);

  expect(await doctor.fix(findings)).toHaveLength(1);
  expect((await record()).faults).toEqual([]);
  expect(faults(await doctor.examine())).toEqual([]);

  // The old values are kept in OBS, so another run finds them.
  const later = await connectDoctor(obs.address);
  expect(await later.undo()).toEqual([{ change: findings[0].change }]);
  later.close();
  expect(await filtersOf(tape)).toEqual([]);
});

test('a tagged SD file is clean, by its settings and by its picture', async () => {
  await play({ to: 'bt601' }, ['-colorspace', 'smpte170m']);
  expect(faults(await doctor.examine())).toEqual([]);
  expect(faults(await doctor.examine({ source: tape }))).toEqual([]);
});

test("a source's shape is a fault only in a scene that has not put it right", async () => {
  await play({ to: 'bt709' }, ['-colorspace', 'bt709', '-s', '400x270']);
  const alone = await doctor.examine({ source: tape });
  expect(alone.findings).toContainEqual(expect.objectContaining({ code: 'aspect', severity: 'info' }));
  expect(faults(alone)).toEqual([]);
  expect(faults(await doctor.examine({ source: 'Scene' }))).toEqual(['aspect']);

  const item = { sceneName: 'Scene', sourceName: tape };
  const { sceneItemId } = await obs.socket.call('GetSceneItemId', item);
  await obs.socket.call('SetSceneItemTransform', { ...item, sceneItemId, sceneItemTransform: { scaleX: 1.2 } });
  await settle(obs);
  expect(faults(await doctor.examine({ source: 'Scene' }))).toEqual([]);
});

test('the picture shows what no setting can: full range under a BT.709 tag that is also wrong', async () => {
  await play({ to: 'bt601', range: 'full' }, ['-colorspace', 'bt709']);
  expect(faults(await doctor.examine())).toEqual([]);
  const measured = await doctor.examine({ source: tape });
  expect(faults(measured)).toEqual(['matrix-mismatch', 'range-expanded']);

  await doctor.fix(measured.findings);
  await vi.waitFor(async () => expect(faults(await doctor.examine({ source: tape }))).toEqual([]), patiently);
  // Full is now a measured setting, which the guess that video is Limited must not overrule.
  expect(faults(await doctor.examine())).toEqual([]);
});

test('a forced range is put right by its own setting, and undo leaves a later choice alone', async () => {
  await play({ to: 'bt709' }, ['-colorspace', 'bt709', '-color_range', 'tv'], { color_range: 2 });
  const range = async () => (await obs.socket.call('GetInputSettings', { inputName: tape })).inputSettings.color_range;
  expect(faults(await doctor.examine({ source: tape }))).toEqual(['range-compressed']);
  const { findings } = await doctor.examine();
  await doctor.fix(findings);
  expect(await range()).toBe(1);
  await doctor.undo();
  expect(await range()).toBe(2);

  await doctor.fix(findings);
  await obs.socket.call('SetInputSettings', { inputName: tape, inputSettings: { color_range: 0 } });
  expect(await doctor.undo()).toMatchObject([{ skipped: 'it has been changed since' }]);
  expect(await range()).toBe(0);
});

test('a change to the output takes effect at once, and none is made while OBS records', async () => {
  await play({ to: 'bt709' }, ['-colorspace', 'bt709']);
  await setOutput('ColorRange', 'Full');
  const { findings } = await doctor.examine();
  expect(faults({ findings })).toEqual(['range-expanded']);

  const before = await whileRecording(async () => {
    const confirm = vi.fn(() => true);
    await expect(doctor.fix(findings, confirm)).rejects.toThrow('OBS is recording');
    await expect(doctor.examine({ test: true })).rejects.toThrow('OBS is recording');
    expect(confirm).not.toHaveBeenCalled();
    expect((await obs.socket.call('GetSceneList')).scenes).toHaveLength(1);
    expect(faults(await doctor.examine({ source: tape }))).toEqual(['range-expanded']);
  });
  expect((await openVideo(before)).format.range).toBe('full');

  await doctor.fix(findings);
  expect(await record()).toMatchObject({ format: { range: 'limited' }, faults: [] });
  await whileRecording(() => expect(doctor.undo()).rejects.toThrow('OBS is recording'));
  await doctor.undo();
  expect(faults(await doctor.examine())).toEqual(['range-expanded']);
  await setOutput('ColorRange', 'Partial');
});

test('the output is changed on a canvas that is wider than a request may say', async () => {
  const video = (parameterName: string, parameterValue: string) =>
    obs.socket.call('SetProfileParameter', { parameterCategory: 'Video', parameterName, parameterValue });
  await Promise.all([video('BaseCX', '5120'), video('BaseCY', '32'), video('ColorRange', 'Full')]);
  await obs.socket.call('SetVideoSettings', { outputWidth: size.width, outputHeight: size.height });
  expect(await doctor.fix((await doctor.examine()).findings)).toHaveLength(1);
  expect(await obs.socket.call('GetVideoSettings')).toMatchObject({ baseWidth: 5120, fpsNumerator: 5 });
  await doctor.undo();
  await setOutput('ColorRange', 'Partial');
});

describe('a test recording', () => {
  const state = async () => ({
    scenes: await obs.socket.call('GetSceneList'),
    inputs: await inputNames(),
    recording: (await recordStatus()).outputActive,
    files: readdirSync(obs.home, { recursive: true }).filter((name) => /\.(mkv|png)$/.test(String(name))),
  });

  test('is clean from a sound OBS, and leaves nothing behind', async () => {
    const before = await state();
    const examination = await doctor.examine({ test: true });
    expect(faults(examination)).toEqual([]);
    expect(examination.readings.at(-1)).toMatchObject({ kind: 'Test recording', settings: { Result: 'clean' } });
    await vi.waitFor(async () => expect(await state()).toEqual(before), patiently);
  });

  test.each([
    ['AdvOut', { FFOutputToFile: ['false', 'true'] }, 'records to a URL'],
    [
      'Output',
      { OverwriteIfExists: ['true', 'false'], FilenameFormatting: ['latest', '%CCYY-%MM-%DD %hh-%mm-%ss'] },
      'over an earlier',
    ],
  ])('is refused where it could do harm: %s', async (parameterCategory, settings, message) => {
    async function choose(which: 0 | 1) {
      for (const [parameterName, values] of Object.entries(settings)) {
        await obs.socket.call('SetProfileParameter', {
          parameterCategory,
          parameterName,
          parameterValue: values[which],
        });
      }
    }
    await choose(0);
    await expect(doctor.examine({ test: true })).rejects.toThrow(message);
    await choose(1);
  });

  test('finds a picture that the output squeezes', async () => {
    await obs.socket.call('SetVideoSettings', { outputWidth: 360, outputHeight: size.height });
    expect(faults(await doctor.examine({ test: true }))).toEqual(['aspect']);
    await obs.socket.call('SetVideoSettings', { outputWidth: size.width, outputHeight: size.height });
  });

  test('puts everything back when it is stopped, in Studio Mode and beside a scene of its own name', async () => {
    await obs.socket.call('CreateScene', { sceneName: 'Studioswing test' });
    await obs.socket.call('SetStudioModeEnabled', { studioModeEnabled: true });
    await obs.socket.call('SetCurrentPreviewScene', { sceneName: 'Studioswing test' });
    await vi.waitUntil(async () => (await state()).scenes.currentPreviewSceneName === 'Studioswing test', patiently);
    const before = await state();

    const stop = new AbortController();
    const stopped = expect(doctor.examine({ test: true, signal: stop.signal })).rejects.toMatchObject({
      name: 'AbortError',
    });
    await vi.waitUntil(async () => (await recordStatus()).outputActive, patiently);
    stop.abort();
    await stopped;
    await vi.waitFor(async () => expect(await state()).toEqual(before), patiently);
    await obs.socket.call('SetStudioModeEnabled', { studioModeEnabled: false });
  });
});

test('a source that is misspelt, empty or without the card is told apart', async () => {
  await obs.socket.call('CreateInput', { sceneName: 'Scene', inputName: tape, inputKind: 'ffmpeg_source' });
  await expect(doctor.examine({ source: 'Seen' })).rejects.toThrow(
    /no source or scene named "Seen".\nDid you mean "Scene"/,
  );
  await expect(doctor.examine({ source: tape })).rejects.toThrow('shows no picture');
  await expect(doctor.examine({ source: 'Scene' })).rejects.toThrow('does not show the test card');
});

describe('the password', () => {
  const withoutSettings = () => ({ port: obs.address.port, configDir: obs.home });
  afterEach(() => vi.unstubAllEnvs());

  test('may come from the environment, or from a prompt', async () => {
    (await connectDoctor({ ...withoutSettings(), askPassword: async () => obs.password })).close();
    await expect(connectDoctor(withoutSettings())).rejects.toThrow('OBS wants a password');
    vi.stubEnv('OBS_WEBSOCKET_PASSWORD', obs.password);
    (await connectDoctor(withoutSettings())).close();
  });

  test('gets the steps to find it when it is wrong, and is not repeated', async () => {
    vi.stubEnv('OBS_WEBSOCKET_PASSWORD', 'hunter2');
    const error = await connectDoctor(obs.address).catch((thrown) => thrown);
    expect(error.message).toMatch(/did not accept the password.\nIn OBS, choose Tools > .* > Show Connect Info/);
    expect(error.message).not.toContain('hunter2');
  });
});

test("a test after a fix is clean with OBS's usual H.264 recording", async () => {
  const usual = await startObs({ ...size, fps: 10, simpleOutput: true });
  onTestFinished(usual.stop);
  const its = await connectDoctor(usual.address);
  await usual.socket.call('SetProfileParameter', {
    parameterCategory: 'Video',
    parameterName: 'ColorRange',
    parameterValue: 'Full',
  });
  expect(await its.fix((await its.examine()).findings)).toHaveLength(1);
  const { readings } = await its.examine({ test: true });
  its.close();
  expect(readings.at(-1)).toMatchObject({ kind: 'Test recording', settings: { Result: 'clean' } });
});
