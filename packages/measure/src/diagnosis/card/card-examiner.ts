import { StudioswingError } from '@studioswing/core';
import { type CardIdentity, cardVersion } from '../../card/identity.js';
import type { Point } from '../../card/layout.js';
import { type CardView, readIdentity } from '../../reading/card-view.js';
import type { FoundCard } from '../../reading/find-card.js';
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
import { judgeAspect, judgeCrop } from '../geometry.js';
import { matrixName } from '../names.js';
import type { BeepListener } from '../timing/beeps.js';
import { joinVerdicts, notMeasured, repairOf, type Verdict } from '../verdict.js';
import { headroomNotes, judgeCardColour } from './card-colour.js';
import { claimedBits, judgeDepth } from './card-depth.js';
import { type FieldReading, judgeFields } from './card-fields.js';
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

function describeCard({ width, height, scan, rate, matrix, range, depth }: CardIdentity): string {
  const raster = `${width}x${height}${scan === 'progressive' ? 'p' : 'i'}${rounded(rate, 2)}`;
  return `the card, made as ${raster}, ${matrixName(matrix)}, ${range} range, ${depth}-bit`;
}

/** The middle value of those that were read, unless most were not. */
function usual(values: readonly (number | undefined)[]): number | undefined {
  const read = values.filter((value) => value !== undefined).sort((a, b) => a - b);
  return read.length >= values.length / 2 ? read[Math.floor(read.length / 2)] : undefined;
}

const needIdentity = ['aspect', 'field-order', 'field-chroma', ...timingCodes] as const;

function judgeOrientation([across, down]: Point, { format }: Shown): Verdict {
  if (across > 0 && down > 0) return {};
  const how = across > 0 ? 'upside down' : down > 0 ? 'mirrored' : 'turned half way round';
  const evidence = { residual: 0, worst: 0 };
  return {
    findings: [
      {
        code: 'unexplained',
        severity: 'warning',
        message: `The picture is ${how}.`,
        evidence,
        repair: repairOf(format, []),
      },
    ],
  };
}

/** Gathers what the frames of one card show. It keeps measurements, and none of the frames. */
export class CardExaminer {
  private readonly readings: Reading[] = [];
  private readonly spells = new Spells();
  private timing: CardTiming | undefined;
  private identity: CardIdentity | undefined;
  private latest: (Shown & Pick<CardView, 'placement'>) | undefined;
  /** Two marks along one side give the card's size along that side alone. */
  private isSpanned = false;
  private frames = 0;
  private readCount = 0;

  add(view: CardView, found: FoundCard, { index, time }: Moment): void {
    const { format, matrix } = view.picture;
    this.latest = { format, matrix, placement: view.placement };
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
    this.timing ??= new CardTiming(this.identity.rate);
    const number = readFrameNumber(view);
    if (number === undefined) this.timing.miss();
    else this.timing.add({ index, time, number }, Math.abs(delay ?? 0) === 2 ? 2 : 1);
  }

  /** The next frame does not follow from the last. */
  interrupt(): void {
    this.timing?.interrupt();
  }

  /** `zoom` is the recording's pixels to one of the card's own, across and down. */
  private judgeSiting(zoom: Point, { format }: Shown): Verdict {
    const [across, down] = [0, 1].map((axis) => usual(this.readings.map(({ shift }) => shift?.[axis])));
    if (across === undefined || down === undefined) {
      return notMeasured(['chroma-shift'], 'its targets are hidden or too small');
    }
    // Stock converters ignore siting, which moves chroma by half a pixel of the coarser picture.
    const pixels = (count: number): Point => [count * Math.max(1, zoom[0]), count * Math.max(1, zoom[1])];
    return judgeChromaShift([across, down], pixels(0.8), pixels(0.35), format);
  }

  private judgeEdges(zoom: Point, size: Point, { format }: Shown): Verdict {
    const edge = (name: keyof Margins): number => median(this.readings.map(({ margins }) => margins[name]));
    const doubt = (axis: 0 | 1): number => Math.max(1.6, 1.1 * zoom[axis]) / size[axis];
    const margins = { left: edge('left'), right: edge('right'), top: edge('top'), bottom: edge('bottom') };
    return judgeCrop(margins, [doubt(0), doubt(1)], format);
  }

  diagnosis(listener: BeepListener): Diagnosis | undefined {
    const { identity, latest: shown } = this;
    if (!shown) return undefined;
    if (identity && identity.version !== cardVersion) {
      throw new StudioswingError(
        'unsupported',
        `The recording shows version ${identity.version} of the card, and this Studioswing reads up to version ${cardVersion}.`,
        'Install the Studioswing that made the card, or a later one.',
      );
    }
    const { format, placement } = shown;
    const area = cardArea(shown);
    const zoom: Point = identity ? [area.width / identity.width, area.height / identity.height] : [1, 1];
    const usedBits = usual(this.readings.map((reading) => reading.usedBits));
    const colour = this.spells.judge((colours) => judgeCardColour(colours, identity ?? format, shown, usedBits ?? 8));
    const hadHeadroom = identity?.range === 'limited' && !colour.findings?.length;

    const named = (card: CardIdentity): Verdict =>
      joinVerdicts([
        this.isSpanned ? judgeAspect((card.sampleAspect * zoom[1]) / zoom[0], format) : {},
        judgeFields(this.readings, card, Math.abs(area.height - card.height) < 2, format),
        this.timing?.verdict(listener, format) ?? notMeasured(timingCodes, 'the frames came without their times'),
      ]);
    const subject = { subject: 'card', description: identity ? describeCard(identity) : 'the card', area } as const;
    return assemble({ ...subject, ...(identity && { card: identity }) }, format, colour, [
      this.judgeSiting(zoom, shown),
      judgeDepth(usedBits, identity, format),
      this.isSpanned
        ? this.judgeEdges(zoom, [area.width, area.height], shown)
        : notMeasured(['aspect', 'cropped'], "two of the card's four marks are hidden, cropped or too small"),
      judgeOrientation(placement.scale, shown),
      identity
        ? named(identity)
        : notMeasured(needIdentity, 'the card is too small or too much hidden to say how it was made'),
      { notes: hadHeadroom ? headroomNotes(this.spells.usual) : [] },
    ]);
  }
}
