import { StudioswingError } from '@studioswing/core';
import { joinBytes } from '@studioswing/core/internal';
import type { Capture } from '../capture/capture.js';
import { sampleBytes, toSigned16 } from '../capture/sample-formats.js';
import { megahertz } from '../capture/sample-rate.js';
import { gridRate } from '../composite/standards.js';
import type { Waveform } from '../dsp/waveform.js';
import type { CompositeReport, Trace } from '../measure/report.js';
import { type ComponentLine, componentWaveform, findComponentLines } from './lines.js';
import { measureFrame, measurePicture, measureSync } from './tolerances.js';
import { broadLines, componentSystem } from './tri-level.js';

const { totalSamples, totalLines, activeLines } = componentSystem;
const [[firstActive, lastActive]] = activeLines;
const channelNames = ['Y', 'Pb', 'Pr'];

async function readStart(capture: Capture, byteCount: number): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const piece of capture.pieces) {
    parts.push(piece.slice(0, byteCount - length));
    if ((length += piece.length) >= byteCount) break;
  }
  return joinBytes(parts);
}

/** Checks the first whole frame of a capture of Y alone, or of Y, Pb and Pr in turn, against BT.1847. */
export async function measureComponent(capture: Capture): Promise<CompositeReport> {
  const { sampleRate } = capture;
  const rate = sampleRate / gridRate(componentSystem);
  const wanted = Math.ceil(2.05 * totalLines * totalSamples * rate);
  const bytes = await readStart(capture, wanted * channelNames.length * sampleBytes[capture.sampleFormat]);

  for (const count of capture.channels === undefined ? [channelNames.length, 1] : [capture.channels]) {
    const channel = (index: number): Waveform =>
      componentWaveform(
        toSigned16(bytes, capture.sampleFormat, count, index).subarray(0, wanted),
        rate,
        capture.invert,
      );
    const duration = Math.min(wanted, bytes.length / count / sampleBytes[capture.sampleFormat]) / rate;
    const luma = channel(0);
    const lines = findComponentLines(luma, duration - totalSamples / 2);
    const starts = lines.flatMap(({ isBroad }, index) => {
      const isFirst = index === 0 ? lines.at(broadLines - 1)?.isBroad : !lines[index - 1].isBroad;
      return isBroad && isFirst ? [index] : [];
    });
    const frame = lines.slice(starts.at(0) ?? lines.length, starts.at(1)).slice(0, 2 * totalLines);
    if (starts.length < 2 && frame.length < totalLines) continue;
    const channels = channelNames
      .slice(0, count)
      .map((name, index) => ({ name, waveform: index ? channel(index) : luma }));
    return report(channels, frame, starts.length > 1, rate);
  }
  throw new StudioswingError(
    'invalid-input',
    `${capture.name} has no whole frame of 720p50 with tri-level sync at ${megahertz(sampleRate)}.`,
    'Check --sample-rate, --sample-format and --invert. It must hold Y alone, or Y, Pb and Pr in turn.',
  );
}

function report(
  channels: readonly { name: string; waveform: Waveform }[],
  frame: readonly ComponentLine[],
  hasNextFrame: boolean,
  rate: number,
): CompositeReport {
  const luma = channels[0].waveform;
  const pictureLines = frame.slice(firstActive - 1, lastActive).filter((_, index) => index % 8 === 0);
  const measurements = [
    ...channels.flatMap(({ name, waveform }) =>
      measureSync(waveform, name, frame.slice(broadLines + 1, firstActive - 1)),
    ),
    ...measurePicture(luma, pictureLines),
    ...measureFrame(luma, frame, hasNextFrame ? frame.length : undefined),
  ];
  const lacks = (name: string): boolean => !measurements.some((each) => each.name === name);
  const microseconds = 1e6 / gridRate(componentSystem);
  const trace = (title: string, waveform: Waveform, line: number, from: number, to: number): Trace => {
    const { time } = frame[Math.min(line, frame.length) - 1];
    const millivolts = waveform.between(time + from, time + to).map(Math.round);
    return { title, start: from * microseconds, interval: microseconds / rate, millivolts };
  };
  return {
    standard: 'component',
    frames: 1,
    measurements,
    notMeasured: [
      ...(lacks('activeLength')
        ? ['The picture is dark at an edge, so its timing cannot be seen. Use a white field.']
        : []),
      ...(lacks('totalLines') ? ['The capture ends before the next frame sync, so its lines cannot be counted.'] : []),
    ],
    traces: [
      trace('Line sync', luma, 10, -120, 120),
      trace('Line 2, with a broad pulse', luma, 2, -120, totalSamples - 120),
      ...channels.map(({ name, waveform }) => trace(`Line 100, ${name}`, waveform, 100, -120, totalSamples - 120)),
    ],
  };
}
