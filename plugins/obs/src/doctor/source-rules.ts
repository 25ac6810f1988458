import { type Matrix, pixelFormats } from '@studioswing/core';
import { guessStandardByHeight } from '@studioswing/core/internal';
import { lutFileName } from '../corrections/lut.js';
import { matrixWords, type ObsMatrix, obsMatrix, rangeWords } from '../fixes/words.js';
import { matrixFilter } from '../script/filters.js';
import type { Examination, ObsFinding, Reading } from './findings.js';
import { rangeFault } from './output.js';
import { matrixChange, rangeChange, stepsByHand, wordFor } from './source-changes.js';
import { meaningOf, mediaSource } from './source-kinds.js';
import type { Source } from './sources.js';

function taggedMatrix({ file }: Source): ObsMatrix | undefined {
  return file && obsMatrix(file.format.matrix);
}

/** JPEG is BT.601 in full range at any size, but many devices fill it with what they were sent. No guess is safe. */
function sendsJpeg({ kind: { jpeg }, settings }: Source): boolean {
  return jpeg !== undefined && settings[jpeg.key] === jpeg.value;
}

/** The matrix that OBS decodes with, or undefined if it goes by a tag or by the device, and so is right. */
function imposedMatrix(source: Source): ObsMatrix | undefined {
  const forced = meaningOf(source.kind.matrix, source.settings);
  if (forced !== 'automatic') return forced;
  if (sendsJpeg(source) && source.kind.jpeg?.isHonoured) return undefined;
  // Y4M has no tag for the matrix that FFmpeg knows, so OBS cannot see the one that we write.
  const seesTag = source.file?.format.matrix !== 'unknown' && !/\.y4m$/i.test(source.file?.path ?? '');
  return source.kind.asksDevice || (source.kind === mediaSource && seesTag) ? undefined : 'bt709';
}

function hasCorrection({ filters }: Source, encodedAs: ObsMatrix, decodedAs: ObsMatrix): boolean {
  const wanted: Record<string, string> = { encodedAs, decodedAs };
  return filters.some(({ filterKind, filterEnabled, filterSettings }) => {
    if (!filterEnabled) return false;
    if (filterKind === 'clut_filter') return String(filterSettings.image_path).endsWith(lutFileName(wanted));
    const isSet = matrixFilter.menus.every(({ key, initial }) => (filterSettings[key] ?? initial) === wanted[key]);
    return filterKind === matrixFilter.id && isSet;
  });
}

function judgeMatrix(source: Source): ObsFinding[] {
  const decodedAs = imposedMatrix(source);
  if (!source.size || !decodedAs || (sendsJpeg(source) && decodedAs === 'bt601')) return [];
  const tagged = taggedMatrix(source);
  const [usual] = guessStandardByHeight(source.size.height);
  const real = tagged ?? (usual === 'bt709' ? usual : 'bt601');
  if (real === decodedAs || hasCorrection(source, real, decodedAs)) return [];

  const change = matrixChange(source, real, decodedAs);
  const reason = tagged
    ? `is ${matrixWords[real]}`
    : `has ${source.size.height} lines${source.file ? ' and no tag' : ''}, so it is most likely ${matrixWords[real]}`;
  const symptom = real === 'bt601' ? 'reds turn orange and greens dark' : 'reds turn dark and greens glare';
  const named = (matrix: ObsMatrix): Matrix =>
    matrix === 'bt601' ? (usual === 'bt709' ? 'bt601-625' : usual) : matrix;
  return [
    {
      code: 'matrix-mismatch',
      severity: tagged ? 'error' : 'warning',
      source: source.name,
      message: `"${source.name}" ${reason}, but OBS reads it as ${matrixWords[decodedAs]}: ${symptom}.`,
      evidence: { encodedAs: named(real), decodedAs: named(decodedAs), passes: 1 },
      fixes: stepsByHand(change),
      change,
    },
  ];
}

function judgeRange(source: Source): ObsFinding[] {
  const { name, kind, settings, file } = source;
  const forced = meaningOf(kind.range, settings);
  const tagged = file?.format.range === 'unknown' ? undefined : file?.format.range;
  const real = tagged ?? 'limited';
  if (!kind.range || forced === undefined || forced === 'automatic' || forced === real || sendsJpeg(source)) return [];

  const change = rangeChange(source, real);
  const reason = tagged ? `its file is ${rangeWords[real]}` : 'nearly all video is Limited';
  const symptom = real === 'limited' ? 'it looks washed out' : 'its shadows are crushed and its highlights clip';
  const message = `${kind.range.label} of "${name}" is ${rangeWords[forced]}, but ${reason}: ${symptom}.`;
  const fixes = stepsByHand(change);
  return [{ ...rangeFault(real), severity: tagged ? 'error' : 'warning', source: name, message, fixes, change }];
}

function readingOf(source: Source): Reading {
  const { name, kind, size, file } = source;
  const settings: Record<string, string> = size ? { Size: `${size.width}x${size.height}` } : {};
  for (const setting of [kind.matrix, kind.range]) {
    if (!setting) continue;
    const meaning = meaningOf<never>(setting, source.settings);
    settings[setting.label] = meaning ? wordFor(setting, meaning) : String(source.settings[setting.key]);
  }
  const unread = kind === mediaSource && !file;
  const remarks = [
    unread &&
      'Its tags could not be read, so its matrix was not judged. That takes a file on this computer, and FFmpeg.',
    sendsJpeg(source) && 'It sends MJPEG, whose range and matrix vary with the device. --source measures them.',
    !unread && !size && 'It shows no picture now, so its matrix was not judged.',
  ].filter((remark) => remark !== false);
  return { source: name, kind: kind.name, settings, remarks };
}

export function judgeSource(source: Source): Examination {
  const isRgb = source.file !== undefined && pixelFormats[source.file.format.pixelFormat].family !== 'ycbcr';
  return {
    readings: [readingOf(source)],
    findings: [...(isRgb ? [] : judgeMatrix(source)), ...judgeRange(source)],
    notMeasured: [],
  };
}
