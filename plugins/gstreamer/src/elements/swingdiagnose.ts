import { createDiagnoser, type Diagnosis, type Finding, type Severity } from '@studioswing/measure';
import { isFault } from '@studioswing/measure/internal';
import { defineElement } from '../element/define-element.js';
import type { ElementStream } from '../element/definition.js';
import type { MessageFields } from '../ffi/values.js';
import { gstreamerFix } from '../fixes/index.js';

function findingFields(finding: Finding): MessageFields {
  const { repair, ...described } = finding;
  return { ...described, fixes: { gstreamer: gstreamerFix(finding) }, lost: repair.lost } as unknown as MessageFields;
}

/** Takes each diagnosis in turn, and posts only how it differs from the one before. */
class Announcer {
  readonly #post: ElementStream<unknown>['post'];
  readonly #standing = new Map<string, Severity>();
  #summary?: string;
  /** Of the latest frame. */
  time?: number;

  constructor(post: ElementStream<unknown>['post']) {
    this.#post = post;
  }

  clearAllBut(findings: readonly Finding[]): void {
    for (const code of this.#standing.keys()) {
      if (findings.some((finding) => finding.code === code)) continue;
      this.#standing.delete(code);
      this.#post('swing-cleared', { code, time: this.time });
    }
  }

  announce(diagnosis: Diagnosis | undefined, stretch: 'whole' | 'part'): void {
    const { subject = 'none', description, findings = [] } = diagnosis ?? {};
    // Neither a stretch with no card in it, nor a short one, can show that a fault has gone.
    if (diagnosis && stretch === 'whole') this.clearAllBut(findings);
    for (const finding of findings.filter(({ code, severity }) => this.#standing.get(code) !== severity)) {
      this.#standing.set(finding.code, finding.severity);
      this.#post('swing-finding', { ...findingFields(finding), time: this.time });
    }

    const faults = [...this.#standing.values()].filter((severity) => isFault({ severity })).length;
    const isNews = diagnosis !== undefined || stretch === 'whole' || this.#summary === undefined;
    if (!isNews || this.#summary === `${subject} ${faults}`) return;
    this.#summary = `${subject} ${faults}`;
    this.#post('swing-diagnosis', { subject, description, faults, time: this.time });
  }
}

defineElement({
  name: 'swingdiagnose',
  description: 'Passes video through, reads the card or standard bars in it, and posts the faults that they show',
  properties: {
    interval: { default: 50, min: 1, integer: true, description: 'How many frames each diagnosis covers' },
    timing: { default: true, description: 'Look for dropped and repeated frames. Turn it off after a leaky queue' },
  },
  setup({ properties, post }) {
    const announcer = new Announcer(post);
    let [diagnoser, examined] = [createDiagnoser(), 0];

    function conclude(stretch: 'whole' | 'part'): void {
      if (examined > 0) announcer.announce(diagnoser.result(), stretch);
      [diagnoser, examined] = [createDiagnoser(), 0];
    }

    return {
      inspect(frame) {
        const time = properties.timing ? frame.time : undefined;
        announcer.time = frame.time;
        diagnoser.add(frame, time);
        if (++examined < properties.interval) return;
        conclude('whole');
        // The stretches share a frame, so that none can be lost between them unseen.
        diagnoser.add(frame, time);
      },
      end(cause) {
        conclude('part');
        // What was true of these caps need not be true of the next.
        if (cause === 'caps') announcer.clearAllBut([]);
      },
    };
  },
});
