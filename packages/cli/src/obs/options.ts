import type { ConnectOptions } from '@studioswing/obs';
import { integer, text } from '../frame/index.js';
import { ask, canAsk } from './prompt.js';

export const folderOptions = {
  configDir: text('FOLDER', "OBS's settings folder, if it runs in portable mode"),
};

export const connectOptions = {
  host: text('HOST', 'The computer that OBS runs on (default: this one)'),
  port: integer('N', "The port of OBS's WebSocket server (default: from OBS's settings)", { min: 1, max: 65535 }),
  ...folderOptions,
};

export const aboutPassword =
  "The password is read from OBS_WEBSOCKET_PASSWORD in the environment, or else from OBS's own settings, " +
  'or else asked for. No option takes it, since other users can see a command line.';

export function withPrompt(options: ConnectOptions): ConnectOptions {
  return canAsk() ? { ...options, askPassword: () => ask("OBS's WebSocket password: ", { secret: true }) } : options;
}
