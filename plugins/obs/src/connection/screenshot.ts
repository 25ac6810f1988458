import { StudioswingError } from '@studioswing/core';
import { nearestName } from '@studioswing/core/internal';
import { type Obs, status, statusOf, unless } from './connect.js';
import { listInputs, listScenes } from './inventory.js';

export async function unknownSource(obs: Obs, name: string): Promise<StudioswingError> {
  const names = [...(await listInputs(obs)).map(({ inputName }) => inputName), ...(await listScenes(obs))];
  const nearest = nearestName(name, names);
  const quoted = names.map((each) => `"${each}"`).join(', ');
  const remedy = `${nearest === undefined ? '' : `Did you mean "${nearest}"? `}Choose from ${quoted}.`;
  return new StudioswingError('invalid-option', `OBS has no source or scene named "${name}".`, remedy);
}

function tooLarge(name: string): StudioswingError {
  const remedy = 'Fit it in a scene that is smaller, and name the scene.';
  return new StudioswingError('unsupported', `"${name}" has over 26 million pixels, too many to fetch.`, remedy);
}

/**
 * A source or scene, after its filters and before the output's Y'CbCr conversion. The default width is its own.
 * It is a PPM, which neither OBS nor a scope's page has to spend time compressing or decoding.
 */
export async function screenshot(obs: Obs, sourceName: string, imageWidth?: number): Promise<Uint8Array> {
  const answer = await obs
    .call('GetSourceScreenshot', { sourceName, imageWidth, imageFormat: 'ppm' })
    .catch(unless(status.notFound))
    .catch((error: unknown) => {
      if (statusOf(error) === status.unreadable) throw tooLarge(sourceName);
      unless(status.processingFailed)(error);
      const remedy = 'Show it in the current scene, and see that its device or file is playing.';
      throw new StudioswingError('invalid-input', `"${sourceName}" shows no picture.`, remedy);
    });
  if (!answer) throw await unknownSource(obs, sourceName);
  return Buffer.from(answer.imageData.slice(answer.imageData.indexOf(',') + 1), 'base64');
}
