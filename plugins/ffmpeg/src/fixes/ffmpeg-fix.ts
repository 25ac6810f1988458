import type { VideoFormat } from '@studioswing/core';
import { colourNames, namedColour } from '@studioswing/core/internal';
import type { FfmpegFix, Finding, Repair } from '@studioswing/measure';
import { describeGraph } from '../filter-graph.js';
import { describeHost, type FfmpegOptions } from '../host/capabilities.js';
import { causeOf } from './causes.js';
import { repairPicture, repairSound } from './repair.js';

/** `retag` takes colours by name, so there is a command only where one name fits. */
function retagCommand({ steps }: Repair, format: VideoFormat): string | undefined {
  if (!steps.every((step) => step.kind === 'retag' && (step.tags.siting ?? 'left') === 'left')) return undefined;
  const name = colourNames.names.find((each) => {
    const { matrix, primaries, transfer } = namedColour(each, format.height);
    return (
      each !== 'bt601' && matrix === format.matrix && primaries === format.primaries && transfer === format.transfer
    );
  });
  return name && `studioswing retag IN OUT --to ${name} --range ${format.range}`;
}

/** What to do about a finding in FFmpeg: the setting that removes its cause, and filters that repair the recording. */
export function ffmpegFix(finding: Finding, options: FfmpegOptions = {}): FfmpegFix {
  const { repair } = finding;
  const host = describeHost(options);
  const [picture, sound] = [repairPicture(repair, host), repairSound(repair)];
  const graph = picture && describeGraph(picture.stream, { format: picture.format, notes: [] }, host);
  const command = picture && retagCommand(repair, picture.format);
  const resited = picture && picture.format.siting !== repair.format.siting;
  const needsArgs = graph && graph.outputArgs.length > 0 && (resited || finding.code === 'field-order');
  return {
    steps: [causeOf(finding), ...(needsArgs ? [`After the filter, add ${graph.outputArgs.join(' ')}.`] : [])],
    ...(graph && { filter: graph.graph }),
    ...(sound && { audioFilter: String(sound) }),
    ...(command && { command }),
  };
}
