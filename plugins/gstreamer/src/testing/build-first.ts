import { buildPlugin } from '../native/build.js';

/** The tests take a compiler's warning as an error. A user's newer compiler must not. */
export const strictPlugin = () => buildPlugin({ flags: ['-Werror'] });

/** Runs before any test file, so that they do not each compile the plugin. */
export async function setup(): Promise<void> {
  await strictPlugin();
}
