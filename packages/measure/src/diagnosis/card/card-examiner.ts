import { StudioswingError } from '@studioswing/core';
import { type CardIdentity, cardVersion } from '../../card/identity.js';
import type { Point } from '../../card/layout.js';
import type { Orientation } from '../../findings/evidence.js';
import { type CardView, readIdentity } from '../../reading/card-view.js';
import { type FoundCard, orientationIn } from '../../reading/find-card.js';
import { swapAxes } from '../../reading/orientation.js';
import { readUsedBits } from '../../reading/read-depth.js';
import { cardArea, type Margins, readMargins } from '../../reading/read-edges.js';
import { readFieldDelay, readFieldMixing, readFrameNumber } from '../../reading/read-motion.js';
import { readPatches } from '../../reading/read-patches.js';
import { readChromaShift } from '../../reading/read-siting.js';
import { median, rounded } from '../../reading/statistics.js';
import { judgeChromaShift } from '../chroma-shift.js';
import type { Shown } from '../colour/judge-colour.js';
import { type Moment, Spells } from '../colour/spells.js';
import { assemble, type Diagnosis } from '../diagnosis.js';
import { judgeAspect, judgeCrop, judgeOrientation } from '../geometry.js';
import { matrixName } from '../names.js';
import type { BeepListener } from '../timing/beeps.js';
import { joinVerdicts, notMeasured, type Verdict } from '../verdict.js';
import { headroomNotes, judgeCardColour } from './card-colour.js';
import { claimedBits, judgeDepth } from './card-depth.js';
import { fieldCodes, type FieldReading, judgeFields } from './card-fields.js';
import { CardTiming, timingCodes } from './card-timing.js';

/** What one frame shows, apart from its colours. */
interface Reading extends FieldReading {
  readonly shift: Point | undefined;
  readonly margins: Margins;
  readonly usedBits: number | undefined;
}

/** The first frames are all read in full, and after them one in so many. An odd number meets every lamp. */
const readingInterval = 5;
const mostReadings = 15;

function describeCard({ width, height, scan, framesPerSecond, matrix, range, depth }: CardIdentity): string {
  const raster = `${width}x${height}${scan === 'progressive' ? 'p' : 'i'}${rounded(framesPerSecond, 2)}`;
  return `the card, made as ${raster}, ${matrixName(matrix)}, ${range} range, ${depth}-bit`;
}

/** The middle value of those that were read, unless most were not. */
function usual(values: readonly (number | undefined)[]): number | undefined {
  const read = values.filter((value) => value !== undefined).sort((a, b) => a - b);
  return read.length >= values.length / 2 ? read[Math.floor(read.length / 2)] : undefined;
}

const needIdentity = ['aspect', ...fieldCodes, ...timingCodes] as const;

/** Gathers what the frames of one card show. It keeps measurements, and none of the frames. */
export class CardExaminer {
  private readonly readings: Reading[] = [];
  private readonly spells = new Spells();
  private timing: CardTiming | undefined;
  private identity: CardIdentity | undefined;
  private latest: (Shown & { readonly found: FoundCard }) | undefined;
  /** Two marks along one side give the card's size along that side alone. */
  private isSpanned = false;
  private frames = 0;
  private readCount = 0;
  private readonly turn: Orientation;

  /** `turn` is what a player does to the frames. */
  constructor(turn: Orientation) {
    this.turn = turn;
  }

  add(view: CardView, found: FoundCard, { format, matrix }: Shown, { index, time }: Moment): void {
    this.latest = { format, matrix, found };
    this.identity = found.identity ?? this.identity ?? readIdentity(view);
    this.isSpanned = [0, 1].every((axis) => new Set(found.corners.map((corner) => corner[axis])).size > 1);
    const delay = readFieldDelay(view);
    if (this.frames < readingInterval || this.frames % readingInterval === 0) {
      this.spells.add(readPatches(view), { index, time });
      this.readings[this.readCount++ % mostReadings] = {
        shift: readChromaShift(view),
        margins: readMargins(view),
        usedBits: readUsedBits(view, claimedBits(this.identity, format)),
        mixing: readFieldMixing(view),
        delay,
      };
    }
    this.frames++;

    if (!this.identity || time === undefined) return;
    this.timing ??= new CardTiming(this.identity.framesPerSecond);
    const number = readFrameNumber(view);
    if (number === undefined) this.timing.miss();
    else this.timing.add({ index, time, number }, Math.abs(delay ?? 0) === 2 ? 2 : 1);
  }

  /** The next frame does not follow from the last. */
  interrupt(): void {
    this.timing?.interrupt();
  }

  /** `zoom` is the recording's pixels to one of the card's own, across and down the card. */
  private judgeSiting(zoom: Point, { isSideways }: FoundCard, { format }: Shown): Verdict {
    const [across, down] = [0, 1].map((axis) => usual(this.readings.map(({ shift }) => shift?.[axis])));
    if (across === undefined || down === undefined) {
      return notMeasured(['chroma-shift'], 'its targets are hidden or too small');
    }
    // Stock converters ignore siting, which moves chroma by half a pixel of the coarser picture.
    const pixels = (count: number): Point => [count * Math.max(1, zoom[0]), count * Math.max(1, zoom[1])];
    const onCard: Point[] = [[across, down], pixels(0.8), pixels(0.35)];
    const [shift, tolerance, noticeable] = isSideways ? onCard.map(swapAxes) : onCard;
    return judgeChromaShift(shift, tolerance, noticeable, format);
  }

  private judgeEdges(zoom: Point, size: Point, { format }: Shown): Verdict {
    const edge = (name: keyof Margins): number => median(this.readings.map(({ margins }) => margins[name]));
    const doubt = (axis: 0 | 1): number => Math.max(1.6, 1.1 * zoom[axis]) / size[axis];
    const margins = { left: edge('left'), right: edge('right'), top: edge('top'), bottom: edge('bottom') };
    return judgeCrop(margins, [doubt(0), doubt(1)], format);
  }

  result(listener: BeepListener): Diagnosis | undefined {
    const { identity, latest: shown } = this;
    if (!shown) return undefined;
    if (identity && identity.version !== cardVersion) {
      throw new StudioswingError(
        'unsupported',
        `The recording shows version ${identity.version} of the card, and this Studioswing reads up to version ${cardVersion}.`,
        'Install the Studioswing that made the card, or a later one.',
      );
    }
    const { format, found } = shown;
    const { x, y, width, height } = cardArea(found);
    const area = found.isSideways ? { x: y, y: x, width: height, height: width } : { x, y, width, height };
    const zoom: Point = identity ? [width / identity.width, height / identity.height] : [1, 1];
    const usedBits = usual(this.readings.map((reading) => reading.usedBits));
    const colour = this.spells.judge((colours) => judgeCardColour(colours, identity ?? format, shown, usedBits ?? 8));
    const hadHeadroom = identity?.range === 'limited' && !colour.findings?.length;

    const named = (card: CardIdentity): Verdict =>
      joinVerdicts([
        this.isSpanned
          ? judgeAspect(((card.pixelAspect * zoom[1]) / zoom[0]) ** (found.isSideways ? -1 : 1), format)
          : {},
        found.isSideways
          ? notMeasured(fieldCodes, 'the card lies on its side')
          : judgeFields(this.readings, card, Math.abs(height - card.height) < 2, format),
        this.timing?.verdict(listener, format) ?? notMeasured(timingCodes, 'the frames came without their times'),
      ]);
    const subject = { subject: 'card', description: identity ? describeCard(identity) : 'the card', area } as const;
    return assemble({ ...subject, ...(identity && { card: identity }) }, format, colour, [
      this.judgeSiting(zoom, found, shown),
      judgeDepth(usedBits, identity, format),
      this.isSpanned
        ? this.judgeEdges(zoom, [width, height], shown)
        : notMeasured(['aspect', 'cropped'], "two of the card's four marks are hidden, cropped or too small"),
      identity
        ? named(identity)
        : notMeasured(needIdentity, 'the card is too small or too much hidden to say how it was made'),
      judgeOrientation(orientationIn(found), this.turn, format),
      { notes: hadHeadroom ? headroomNotes(this.spells.usual) : [] },
    ]);
  }
}
