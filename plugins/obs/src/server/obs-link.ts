import { StudioswingError } from '@studioswing/core';
import { connect, type ConnectOptions, type Obs } from '../connection/connect.js';
import { listInputs, listScenes, sourceSizes } from '../connection/inventory.js';
import { screenshot } from '../connection/screenshot.js';

/** A ninth of the work of 1080p, for OBS and for the page. At that size it is every third pixel, unblended. */
const lightWidth = 640;

/** One connection for all the pages. It is made when first needed, and again after OBS has been away. */
export class ObsLink {
  #options: ConnectOptions;
  #connection?: Promise<Obs>;
  /** Pages that ask for one source at one time share the picture, so that OBS renders it once. */
  readonly #pictures = new Map<string, Promise<Uint8Array>>();

  constructor(options: ConnectOptions) {
    this.#options = options;
  }

  /** Connects now, while there is somebody to ask for the password. After this, nobody is asked. */
  async open(): Promise<void> {
    const { askPassword, ...quiet } = this.#options;
    const remembering = async (): Promise<string> => {
      const password = (await askPassword?.()) ?? '';
      this.#options = { ...quiet, password };
      return password;
    };
    this.#options = quiet;
    this.#connection = connect({ ...quiet, askPassword: askPassword && remembering });
    await this.#use(() => Promise.resolve());
  }

  /** The scenes, then the sources that have a picture. */
  sources(): Promise<string[]> {
    return this.#use(async (obs) => {
      const sizes = await sourceSizes(obs);
      const inputs = (await listInputs(obs)).map(({ inputName }) => inputName);
      return [...(await listScenes(obs)), ...inputs.filter((name) => sizes.has(name))];
    });
  }

  /** A PPM. The empty name stands for the scene on air. */
  picture(source: string, full: boolean): Promise<Uint8Array> {
    const key = JSON.stringify([source, full]);
    const picture =
      this.#pictures.get(key) ??
      this.#use(async (obs) => {
        const name = source || (await obs.call('GetCurrentProgramScene')).currentProgramSceneName;
        return screenshot(obs, name, full ? undefined : lightWidth);
      }).finally(() => this.#pictures.delete(key));
    this.#pictures.set(key, picture);
    return picture;
  }

  close(): void {
    this.#connection?.then(
      (obs) => obs.close(),
      () => undefined,
    );
    this.#connection = undefined;
  }

  async #use<Result>(work: (obs: Obs) => Promise<Result>): Promise<Result> {
    const connection = (this.#connection ??= connect(this.#options));
    let obs: Obs | undefined;
    try {
      return await work((obs = await connection));
    } catch (error) {
      const isGone = !obs || (error instanceof StudioswingError && error.code === 'host-missing');
      if (isGone && this.#connection === connection) this.close();
      throw error;
    }
  }
}
