import { buildPlugin } from '../native/build.js';

/** Runs before any test file, so that they do not each compile the plugin. */
export async function setup(): Promise<void> {
  await buildPlugin();
}
