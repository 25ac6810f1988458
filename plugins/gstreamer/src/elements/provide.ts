import { join } from 'node:path';
import { StudioswingError } from '@studioswing/core';
import { hasElement } from '../element/define-element.js';
import type { Pointer } from '../ffi/c-types.js';
import { c, takeError } from '../ffi/library.js';
import { buildPlugin } from '../native/build.js';
import { nativeElements, pluginFile } from '../native/locations.js';

/** Each registers its element as it is loaded. */
const scriptElements: Readonly<Record<string, () => Promise<unknown>>> = {
  swingdiagnose: () => import('./swingdiagnose.js'),
  swingscope: () => import('./swingscope.js'),
  swingcomposite: () => import('./swingcomposite.js'),
};

let pluginLoaded = false;

function loadPlugin(folder: string): void {
  const error: [Pointer | null] = [null];
  const plugin = c.gst_plugin_load_file(join(folder, pluginFile), error);
  if (!plugin) {
    const problem = `The GStreamer plugin did not load: ${takeError(error)}`;
    throw new StudioswingError('host-failed', problem, `Delete ${folder}, and it will be built again.`);
  }
  c.gst_object_unref(plugin);
  pluginLoaded = true;
}

/** Makes sure of the Studioswing elements that a launch line names. Each costs nothing until then. */
export async function provideElements(line: string): Promise<void> {
  const words = new Set(line.split(/\W+/));
  for (const [name, load] of Object.entries(scriptElements)) if (words.has(name)) await load();
  const native = nativeElements.filter((name) => words.has(name));
  if (native.length === 0 || pluginLoaded) return;
  try {
    loadPlugin(await buildPlugin());
  } catch (error) {
    // A machine with no compiler may have had the plugin installed.
    if (!native.every(hasElement)) throw error;
  }
}
