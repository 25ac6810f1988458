import { StudioswingError, type VideoFormat } from '@studioswing/core';
import { type Box, sampleAspectOf } from '@studioswing/core/internal';
import type { Point } from '../../card/layout.js';
import type { Orientation } from '../../findings/evidence.js';
import { followedBy, inverseOf, orientationOf, reoriented } from '../../reading/orientation.js';
import { pictureOf } from '../../reading/picture.js';
import { indices, least, median } from '../../reading/statistics.js';
import { judgeChromaShift } from '../chroma-shift.js';
import type { Shown } from '../colour/judge-colour.js';
import { assemble, type Diagnosis } from '../diagnosis.js';
import { judgeAspect, judgeCrop, turnNotes } from '../geometry.js';
import { type DiagnoseOptions, listen, type Recording } from '../recording.js';
import { judgeAvOffset } from '../timing/av-offset.js';
import { Cadence } from '../timing/cadence.js';
import { joinVerdicts, notMeasured, type Verdict } from '../verdict.js';
import { SideCheck, withChecks } from '../with-checks.js';
import { align, leastLikeness } from './align.js';
import { chromaLag, type Pair } from './chroma-lag.js';
import { flatSamples, judgeFootageColour } from './footage-colour.js';
import { Loudness } from './loudness.js';
import { type Matches, matchFrames } from './match-frames.js';
import { type Thumbnail, thumbnailOf } from './thumbnail.js';

/** Some seconds of footage, in small. */
interface Excerpt extends Shown {
  readonly recording: Recording;
  readonly thumbnails: readonly Thumbnail[];
  readonly check: SideCheck;
}

const framesCompared = 100;
/** The two may start this many seconds apart. */
const slack = 1.5;
const mostOriginalFrames = 400;
/** Colours and edges are read from about this many frames. */
const framesRead = 8;

const rateOf = ({ rate }: Recording): number => rate.num / rate.den;

/** Its pictures are laid so that `playersTurn` shows them the right way round: a phone's file is stored on its side. */
async function excerptOf(
  recording: Recording,
  selection: { start: number; count: number },
  playersTurn: Orientation,
  onFrame?: DiagnoseOptions['onFrame'],
): Promise<Excerpt> {
  const thumbnails: Thumbnail[] = [];
  const check = new SideCheck(recording);
  const turn = followedBy(orientationOf(recording), inverseOf(playersTurn));
  let shown: Shown | undefined;
  for await (const frame of recording.frames(selection)) {
    const picture = reoriented(pictureOf(frame), turn);
    shown = { format: picture.format, matrix: picture.matrix };
    thumbnails.push(thumbnailOf(picture, frame.time));
    check.add(frame);
    onFrame?.(frame, true);
  }
  if (shown) return { ...shown, recording, thumbnails, check };
  throw new StudioswingError('invalid-input', `${recording.name} has no frames to compare.`, 'Check that it plays.');
}

function contrast({ planes: [luma] }: Thumbnail): number {
  return luma.reduce((total, value, index) => total + Math.abs(value - (luma[index - 1] ?? value)), 0);
}

function judgeShape(area: Box, zoom: Point, original: VideoFormat, format: VideoFormat): Verdict {
  const { num, den } = sampleAspectOf(original);
  const margins = {
    left: -area.x / area.width,
    right: (area.x + area.width - 1) / area.width,
    top: -area.y / area.height,
    bottom: (area.y + area.height - 1) / area.height,
  };
  return joinVerdicts([
    judgeAspect(((num / den) * zoom[1]) / zoom[0], format),
    judgeCrop(margins, [0.008, 0.012], format),
  ]);
}

/** `pixels` is the footage's place in the recording, and `zoom` the recording's pixels to one of the original's. */
function judgeSiting(pairs: readonly Pair[], area: Box, pixels: Box, zoom: Point, format: VideoFormat): Verdict {
  const lag = chromaLag(pairs, area);
  if (!lag) return notMeasured(['chroma-shift'], 'the footage has too few coloured edges');
  const sizes = [pixels.width, pixels.height];
  const [across, down] = lag.map(({ doubt }, axis) => Math.max(1, zoom[axis]) + doubt * sizes[axis]);
  return judgeChromaShift([lag[0].size * sizes[0], lag[1].size * sizes[1]], [across, down], [across, down], format);
}

async function judgeTiming(
  original: Excerpt,
  shot: Excerpt,
  { numbers, likenesses, moves }: Matches,
): Promise<Verdict> {
  if (!moves) return notMeasured(['frames-dropped', 'frames-repeated', 'av-offset'], 'too little moves in the footage');
  const cadence = new Cadence(rateOf(original.recording));
  const lags: number[] = [];
  numbers.forEach((number, index) => {
    const { time } = shot.thumbnails[index];
    // Frames from beyond the original's excerpt have nothing to match but its ends.
    const beyond =
      (number === 0 && numbers[index + 1] === 0) ||
      (number === original.thumbnails.length - 1 && numbers[index - 1] === number);
    if (beyond || likenesses[index] < leastLikeness) return cadence.interrupt();
    cadence.add({ index, time, number });
    lags.push(time - original.thumbnails[number].time);
  });

  const [before, after] = [new Loudness(), new Loudness()];
  const [from, to] = [shot.thumbnails[0].time, shot.thumbnails[numbers.length - 1].time];
  await listen(before, original.recording, from - slack, to + slack);
  await listen(after, shot.recording, from - slack, to + slack);
  const pictureDelay = median(lags);
  const soundDelay = after.delayAfter(before, pictureDelay);
  const doubt = Math.max(...lags) - Math.min(...lags);
  return joinVerdicts([
    cadence.verdict(shot.format, numbers.length),
    soundDelay === undefined
      ? notMeasured(['av-offset'], 'the two have no sound that can be matched')
      : judgeAvOffset(soundDelay - pictureDelay, doubt, shot.format),
  ]);
}

/** Diagnoses ordinary footage by comparing some seconds of it with its source. */
export async function diagnoseAgainst(
  reference: Recording,
  recording: Recording,
  onFrame: DiagnoseOptions['onFrame'],
): Promise<Diagnosis> {
  const length = framesCompared / rateOf(recording);
  const shortest = Math.min(...[reference, recording].map((each) => (each.frameCount ?? 0) / rateOf(each)));
  // Footage often opens on black, or on a title.
  const start = shortest > 3 * length ? shortest / 3 : 0;
  const count = Math.min(mostOriginalFrames, Math.ceil((length + 2 * slack) * rateOf(reference)));
  const turn = orientationOf(recording);
  const original = await excerptOf(reference, { start: Math.max(0, start - slack), count }, turn);
  const shot = await excerptOf(recording, { start, count: framesCompared }, turn, onFrame);

  // The ends of the excerpt may have no match, if one of the two was trimmed.
  const quarter = Math.floor(shot.thumbnails.length / 4);
  const key = least(shot.thumbnails.slice(quarter, 3 * quarter + 1), (thumbnail) => -contrast(thumbnail));
  const { area, likeness } = align(original.thumbnails, key, [original.format, shot.format]);
  if (likeness < leastLikeness) {
    throw new StudioswingError(
      'invalid-input',
      `${recording.name} does not show the pictures of ${reference.name}, or they are too plain to line up.`,
      `Give the file that it was made from, and trim the two to start within ${slack} seconds of each other.`,
    );
  }

  const matches = matchFrames(original.thumbnails, shot.thumbnails, area);
  const sure = indices(matches.numbers.length).filter(
    (index) => matches.likenesses[index] >= median(matches.likenesses),
  );
  const pairs = sure
    .filter((_, place) => place % Math.ceil(sure.length / framesRead) === 0)
    .map((index): Pair => [original.thumbnails[matches.numbers[index]], shot.thumbnails[index]]);
  const samples = pairs.flatMap((pair) => flatSamples(pair, original.matrix, area));

  const { width, height } = shot.format;
  const pixels = { x: area.x * width, y: area.y * height, width: area.width * width, height: area.height * height };
  const zoom: Point = [pixels.width / original.format.width, pixels.height / original.format.height];
  const description = `the pictures of ${reference.name}`;
  const diagnosis = assemble(
    { subject: 'reference', description, area: pixels },
    shot.format,
    judgeFootageColour(samples, original.format, shot),
    [
      judgeSiting(pairs, area, pixels, zoom, shot.format),
      judgeShape(area, zoom, original.format, shot.format),
      await judgeTiming(original, shot, matches),
      notMeasured(['field-chroma'], 'only the card can show it'),
      { notes: turnNotes(turn) },
    ],
  );
  return withChecks(diagnosis, await shot.check.result(), await original.check.result());
}
