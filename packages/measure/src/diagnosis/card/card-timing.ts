import type { VideoFormat } from '@studioswing/core';
import { beep } from '../../card/layout.js';
import { least, median } from '../../reading/statistics.js';
import { judgeAvOffset } from '../timing/av-offset.js';
import type { Beep, BeepListener } from '../timing/beeps.js';
import { Cadence, type Tick } from '../timing/cadence.js';
import { joinVerdicts, notMeasured, type Verdict } from '../verdict.js';

/** Over about a second of the recording, how much later each frame came than on the card. In seconds. */
interface Lag {
  readonly time: number;
  total: number;
  count: number;
}

export const timingCodes = ['frames-dropped', 'frames-repeated', 'av-offset'] as const;

const mostLags = 512;

/** The card's frame numbers against the recording's clock, and against its sound. */
export class CardTiming {
  private readonly cadence: Cadence;
  private readonly lags: Lag[] = [];
  private readonly rate: number;
  private lastNumber = NaN;
  private read = 0;
  private unread = 0;

  constructor(rate: number) {
    this.rate = rate;
    this.cadence = new Cadence(rate);
  }

  add(tick: Tick, carries: number): void {
    this.read++;
    this.cadence.add(tick, carries);
    if (tick.number === this.lastNumber) return;
    const lag = tick.time - tick.number / this.rate;
    const last = this.lags.at(-1);
    if (last && tick.number > this.lastNumber && Math.abs(tick.time - last.time) < 1) {
      last.total += lag;
      last.count++;
    } else if (this.lags.push({ time: tick.time, total: lag, count: 1 }) > mostLags) this.lags.shift();
    this.lastNumber = tick.number;
  }

  /** A frame showed the card, but not its number. */
  miss(): void {
    this.unread++;
    this.interrupt();
  }

  interrupt(): void {
    this.cadence.interrupt();
  }

  /** How late a beep is, or NaN if it is not one of the card's, whole, and near frames that were seen. */
  private offsetOf({ pitch, start, end }: Beep): number {
    const length = beep.frames / this.rate;
    const lag = least(this.lags, ({ time }) => Math.abs(time + 0.5 - start));
    if (Math.abs(end - start - length) > 0.02 || Math.abs(lag.time - start) > 3) return NaN;
    const onCard = (start + end - length) / 2 - lag.total / lag.count;
    const cycle = beep.hertz.length;
    const second = pitch + cycle * Math.round((onCard - pitch) / cycle);
    // The rate is known to a thousandth, so a frame that starts on the second may seem to start just after it.
    return onCard - Math.ceil(second * this.rate - 1e-3) / this.rate;
  }

  private judgeSound({ beeps, heardAnything }: BeepListener, format: VideoFormat): Verdict {
    if (!heardAnything) return notMeasured(['av-offset'], 'there is no sound');
    const offset = median(beeps.map((each) => this.offsetOf(each)).filter(Number.isFinite));
    if (Number.isNaN(offset)) return notMeasured(['av-offset'], "none of the card's beeps was heard whole");
    const converted = Math.abs(this.cadence.rate / this.rate - 1) > 0.03;
    return judgeAvOffset(offset, converted ? 0.5 / this.cadence.rate : 0, format);
  }

  verdict(listener: BeepListener, format: VideoFormat): Verdict {
    if (this.unread > this.read) {
      return notMeasured(timingCodes, "the card's frame number is hidden, blended or too small");
    }
    if (this.cadence.pairs === 0) return notMeasured(timingCodes, 'a still picture cannot show motion');
    return joinVerdicts([this.cadence.verdict(format, this.read), this.judgeSound(listener, format)]);
  }
}
