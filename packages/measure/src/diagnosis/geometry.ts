import type { Fraction, VideoFormat } from '@studioswing/core';
import { sampleAspectOf } from '@studioswing/core/internal';
import type { Point } from '../card/layout.js';
import type { Orientation } from '../findings/evidence.js';
import { followedBy, inverseOf, isUpright } from '../reading/orientation.js';
import type { Margins } from '../reading/read-edges.js';
import { indices, least, rounded } from '../reading/statistics.js';
import { percent } from './names.js';
import { repairOf, type Verdict } from './verdict.js';

/** The two ways of reckoning a 720-sample line's shape, from 720 samples or from 704, differ by 2.3%. */
const aspectTolerance = 0.03;

/** The fraction with the smallest terms that is as near to a value as it was measured. */
function simpleFraction(value: number): Fraction {
  const fractions = indices(64).map((index) => ({ num: Math.max(1, Math.round(value * (index + 1))), den: index + 1 }));
  const error = ({ num, den }: Fraction): number => Math.abs(num / den / value - 1);
  return fractions.find((fraction) => error(fraction) < 0.004) ?? least(fractions, error);
}

/** `pixelAspect` is the shape that the recording's pixels would need for circles to be round. */
export function judgeAspect(pixelAspect: number, format: VideoFormat): Verdict {
  const { num, den } = sampleAspectOf(format);
  const stretch = num / den / pixelAspect;
  if (Math.abs(Math.log(stretch)) < aspectTolerance) return {};
  const sampleAspect = simpleFraction(pixelAspect);
  const shape = stretch > 1 ? `${percent(stretch - 1)} too wide` : `${percent(1 - stretch)} too narrow`;
  return {
    findings: [
      {
        code: 'aspect',
        severity: 'warning',
        message: `Circles are ${shape}: pixels are shown as ${num}:${den}, and should be ${sampleAspect.num}:${sampleAspect.den}.`,
        evidence: { stretch: rounded(stretch, 3) },
        repair: repairOf(format, [{ kind: 'set-sample-aspect', sampleAspect }]),
      },
    ],
  };
}

/** `doubt` is the part of the width and of the height that the measurement may be out by. */
export function judgeCrop(margins: Margins, doubt: Point, format: VideoFormat): Verdict {
  const sure = (part: number, axis: 0 | 1): number => (part > doubt[axis] ? rounded(part, 3) : 0);
  const evidence = {
    left: sure(margins.left, 0),
    right: sure(margins.right, 0),
    top: sure(margins.top, 1),
    bottom: sure(margins.bottom, 1),
  };
  const losses = Object.entries(evidence).flatMap(([edge, part]) =>
    part > 0 ? [`${rounded(100 * part, 1)}% at the ${edge}`] : [],
  );
  if (losses.length === 0) return {};
  return {
    findings: [
      {
        code: 'cropped',
        severity: 'warning',
        message: `The edges of the picture are lost: ${losses.join(', ')}.`,
        evidence,
        repair: repairOf(format, [], 'What was cropped is not in the recording.'),
      },
    ],
  };
}

const turns: Partial<Record<number, string>> = {
  90: 'turned a quarter anticlockwise',
  180: 'turned half way round',
  270: 'turned a quarter clockwise',
};

function describeOrientation({ rotation, mirrored }: Orientation): string {
  if (mirrored && rotation === 180) return 'mirrored from top to bottom';
  return [mirrored && 'mirrored', turns[rotation]].filter(Boolean).join(', then ');
}

/** What there is to say of a file that asks players to turn its pictures. */
export function turnNotes(turn: Orientation): string[] {
  if (isUpright(turn)) return [];
  return [
    `Players show this file ${describeOrientation(turn)}. Places and filters are for the picture as stored, so give FFmpeg -noautorotate.`,
  ];
}

/** `stored` is how the subject lies in the frames, and `turn` what a player does to them. */
export function judgeOrientation(stored: Orientation, turn: Orientation, format: VideoFormat): Verdict {
  const shown = followedBy(stored, turn);
  const notes = turnNotes(turn);
  if (isUpright(shown)) return { notes };
  const message = `The picture is ${describeOrientation(shown)}.`;
  const repair = repairOf(format, [{ kind: 'reorient', ...followedBy(inverseOf(stored), inverseOf(turn)) }]);
  return { findings: [{ code: 'orientation', severity: 'warning', message, evidence: shown, repair }], notes };
}
