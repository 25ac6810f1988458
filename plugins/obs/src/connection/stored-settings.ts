import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** What the WebSocket Server Settings window last saved. */
export interface WebsocketSettings {
  readonly enabled?: boolean;
  readonly port?: number;
  readonly password?: string;
}

function readText(path: string): string {
  try {
    return readFileSync(path, 'utf8').replace(/^\uFEFF/, '');
  } catch {
    return '';
  }
}

/** OBS 30.2 and later. */
function fromJson(text: string): WebsocketSettings | undefined {
  try {
    const stored = JSON.parse(text) as { server_enabled?: boolean; server_port?: number; server_password?: string };
    return { enabled: stored.server_enabled, port: stored.server_port, password: stored.server_password };
  } catch {
    return undefined;
  }
}

/** OBS 28 to 30.1, which doubles each backslash in a value. */
function fromIni(text: string): WebsocketSettings {
  const section = text.split(/^(?=\[)/m).find((part) => part.startsWith('[OBSWebSocket]')) ?? '';
  const value = (key: string): string | undefined => new RegExp(`^${key}=(.*)$`, 'm').exec(section)?.[1];
  return {
    enabled: section === '' ? undefined : value('ServerEnabled') === 'true',
    port: Number(value('ServerPort')) || undefined,
    password: value('ServerPassword')?.replaceAll('\\\\', '\\'),
  };
}

export function storedSettings(configDir: string): WebsocketSettings {
  return (
    fromJson(readText(join(configDir, 'plugin_config/obs-websocket/config.json'))) ??
    fromIni(readText(join(configDir, 'global.ini')))
  );
}
