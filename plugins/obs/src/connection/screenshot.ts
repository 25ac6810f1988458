import { StudioswingError } from '@studioswing/core';
import { nearestName } from '@studioswing/core/internal';
import { type Obs, status, unless } from './connect.js';
import { listInputs, listScenes } from './inventory.js';

export async function unknownSource(obs: Obs, name: string): Promise<StudioswingError> {
  const names = [...(await listInputs(obs)).map(({ inputName }) => inputName), ...(await listScenes(obs))];
  const nearest = nearestName(name, names);
  const quoted = names.map((each) => `"${each}"`).join(', ');
  const remedy = `${nearest === undefined ? '' : `Did you mean "${nearest}"? `}Choose from ${quoted}.`;
  return new StudioswingError('invalid-option', `OBS has no source or scene named "${name}".`, remedy);
}

/** A PNG of a source or scene, after its filters and before the output's Y'CbCr conversion. The default width is its own. */
export async function screenshot(obs: Obs, sourceName: string, imageWidth?: number): Promise<Uint8Array> {
  // Qt's "quality" is the inverse of effort. This is the least that still compresses, to spare OBS's processor.
  const request = { sourceName, imageWidth, imageFormat: 'png', imageCompressionQuality: 85 };
  const answer = await obs
    .call('GetSourceScreenshot', request)
    .catch(unless(status.notFound))
    .catch((error: unknown) => {
      unless(status.processingFailed)(error);
      const remedy = 'Show it in the current scene, and see that its device or file is playing.';
      throw new StudioswingError('invalid-input', `"${sourceName}" shows no picture.`, remedy);
    });
  if (!answer) throw await unknownSource(obs, sourceName);
  return Buffer.from(answer.imageData.slice(answer.imageData.indexOf(',') + 1), 'base64');
}
