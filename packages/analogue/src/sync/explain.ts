import { StudioswingError } from '@studioswing/core';
import type { Capture } from '../capture/capture.js';
import { sampleFormatNames, toSigned16 } from '../capture/sample-formats.js';
import { megahertz } from '../capture/sample-rate.js';
import { lineDuration, raster525, raster625 } from '../composite/standards.js';
import { findFieldSync, fitsSampleRate } from './acquisition.js';
import { findPulseTrain, type PulseTrain } from './pulses.js';

/** One way to read a capture in which it has line sync. */
interface Reading {
  readonly sampleFormat: string;
  readonly invert: boolean;
  readonly train: PulseTrain;
  /** How much samples differ from their neighbours. A wrong format makes that large. */
  readonly roughness: number;
}

function roughnessOf(samples: Int16Array): number {
  let total = 0;
  for (let n = 1; n < samples.length; n++) total += (samples[n] - samples[n - 1]) ** 2;
  return total / samples.length;
}

function likeliestReading({ head, channels, sampleFormat: given, sampleRate }: Capture): Reading | undefined {
  const readings = sampleFormatNames.names.flatMap((sampleFormat) =>
    [false, true].flatMap((invert) => {
      const samples = toSigned16(head, sampleFormat, channels, 0, invert);
      const train = findPulseTrain(samples, sampleRate);
      if (!train) return [];
      // Where two formats read alike, the one that was given is not at fault.
      return [{ sampleFormat, invert, train, roughness: roughnessOf(samples) * (sampleFormat === given ? 0.99 : 1) }];
    }),
  );
  return readings.sort((a, b) => a.roughness - b.roughness).at(0);
}

function rateAdvice(train: PulseTrain): string {
  const found = findFieldSync(train)?.raster;
  const rates = (found ? [found] : [raster625, raster525]).map(
    (raster) => `--sample-rate ${(train.period / lineDuration(raster)).toFixed(3)}M for ${raster.system.name} lines`,
  );
  return rates.join(' or ');
}

/** The error for a capture with no sync, if some other format, polarity or rate would give it sync. */
export function explainMisreading(capture: Capture): StudioswingError | undefined {
  const { sampleRate } = capture;
  const reading = likeliestReading(capture);
  if (!reading) return undefined;
  const { sampleFormat, invert, train } = reading;
  const faults = [
    sampleFormat !== capture.sampleFormat && [
      `its samples look like ${sampleFormat}`,
      `--sample-format ${sampleFormat}`,
    ],
    invert !== capture.invert && ['it is upside down', invert ? '--invert' : 'it without --invert'],
    ![raster625, raster525].some((raster) => fitsSampleRate(train, raster, sampleRate)) && [
      `its lines are ${train.period.toFixed(1)} samples long, which does not fit ${megahertz(sampleRate)}`,
      rateAdvice(train),
    ],
  ].filter((fault) => fault !== false);
  if (faults.length === 0) return undefined;
  return new StudioswingError(
    'invalid-input',
    `${capture.name} has no sync as it was read: ${faults.map(([cause]) => cause).join(', and ')}.`,
    `Try ${faults.map(([, remedy]) => remedy).join(' and ')}.`,
  );
}

/** The error for a capture that gave no frame, when no other reading of it would. */
export function explainNoFrame({ name, head, sampleFormat, channels, invert, sampleRate }: Capture): StudioswingError {
  if (head.length === 0) return new StudioswingError('invalid-input', `${name} is empty.`, 'Check how it was made.');
  const samples = toSigned16(head, sampleFormat, channels, 0, invert);
  if (samples.length < sampleRate / 1000) {
    const problem = `${name} is too short: it has ${samples.length} samples, which is less than a millisecond.`;
    return new StudioswingError('invalid-input', problem, 'Capture at least a tenth of a second.');
  }
  if (findPulseTrain(samples, sampleRate)) {
    return new StudioswingError(
      'invalid-input',
      `${name} has line sync, but no whole interlaced frame of 625 or 525 lines.`,
      'Capture at least a tenth of a second. Signals of 240 or 288 progressive lines cannot be decoded.',
    );
  }
  return new StudioswingError(
    'invalid-input',
    `${name} has no sync at ${megahertz(sampleRate)}, in any sample format or polarity.`,
    'It must be baseband video, not RF or I/Q samples. Check --sample-rate, and cut off any long blank start.',
  );
}
