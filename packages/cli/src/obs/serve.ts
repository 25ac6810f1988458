import { once } from 'node:events';
import { command, integer } from '../frame/index.js';
import { aboutPassword, connectOptions, withPrompt } from './options.js';

export const serve = command({
  summary: 'Serve test signals and live scopes as browser sources, with a start page that lists them',
  description: `It listens on this computer only, and runs until Ctrl-C. Only the scopes need OBS.\n\n${aboutPassword}`,
  options: {
    listen: integer('N', 'The port to serve on, or 0 for any that is free (default: 6017)', { min: 0, max: 65535 }),
    maxUpload: integer('MB', 'The largest recording that the start page takes (default: 2000)', { min: 1 }),
    ...connectOptions,
  },
  examples: [
    ['obs serve', 'Start, and print the address of the start page'],
    ['obs serve --listen 8080', 'Use another port'],
  ],
  async run({ options, signal, print, note, warn }) {
    const server = await (await import('@studioswing/obs')).serve(withPrompt(options));
    print(server.url);
    if (server.obsError) {
      warn(`${server.obsError.message}\nThe scopes will start when it does. All else works without it.`);
    }
    note('Open that address in a browser. Press Ctrl-C to stop.');
    if (!signal.aborted) await once(signal, 'abort');
    await server.close();
  },
});
