import type { Size } from '@studioswing/core/internal';
import type { Obs } from './connect.js';

interface Input {
  readonly inputName: string;
  readonly inputKind: string;
  readonly unversionedInputKind: string;
}

interface SceneItem {
  readonly sourceName: string;
  readonly isGroup: boolean | null;
  readonly sceneItemTransform: { readonly sourceWidth: number; readonly sourceHeight: number };
}

export async function listScenes(obs: Obs): Promise<string[]> {
  return (await obs.call('GetSceneList')).scenes.map(({ sceneName }) => sceneName as string).reverse();
}

export async function listInputs(obs: Obs): Promise<Input[]> {
  return (await obs.call('GetInputList')).inputs as unknown as Input[];
}

/** OBS tells the size of a source only by way of a scene that holds it. */
export async function sourceSizes(obs: Obs): Promise<Map<string, Size>> {
  const sizes = new Map<string, Size>();
  async function visit(request: 'GetSceneItemList' | 'GetGroupSceneItemList', sceneName: string): Promise<void> {
    const items = (await obs.call(request, { sceneName })).sceneItems as unknown as SceneItem[];
    for (const { sourceName, isGroup, sceneItemTransform } of items) {
      const { sourceWidth: width, sourceHeight: height } = sceneItemTransform;
      if (height > 0) sizes.set(sourceName, { width, height });
      if (isGroup) await visit('GetGroupSceneItemList', sourceName);
    }
  }
  for (const scene of await listScenes(obs)) await visit('GetSceneItemList', scene);
  return sizes;
}

/** A value from the current profile's `basic.ini`, or OBS's default for it. */
export async function profileSetting(obs: Obs, section: string, key: string): Promise<string> {
  const stored = await obs.call('GetProfileParameter', { parameterCategory: section, parameterName: key });
  return stored.parameterValue ?? stored.defaultParameterValue;
}
