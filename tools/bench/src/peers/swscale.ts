import { type Frame, tagsToH273, type VideoFormat } from '@studioswing/core';
import koffi from 'koffi';
import { type Contender, inProcess } from './contender.js';
import { packageVersion } from './debian.js';

const [avutil, swscale] = ['libavutil.so', 'libswscale.so'].map((name) => koffi.load(name));
const formatNumber = avutil.func('int av_get_pix_fmt(const char *)');
const createContext = swscale.func('void *sws_getContext(int, int, int, int, int, int, int, void *, void *, void *)');
const coefficients = swscale.func('void *sws_getCoefficients(int)');
const setColour = swscale.func('int sws_setColorspaceDetails(void *, void *, int, void *, int, int, int, int)');
const scale = swscale.func('int sws_scale(void *, void *, void *, int, int, void *, void *)');
avutil.func('void av_log_set_level(int)')(16);

const bilinear = 2;
const [noBrightness, unity] = [0, 1 << 16];

function pointersAndStrides({ planes }: Frame): unknown[] {
  const four = [0, 1, 2, 3].map((index) => planes.at(index));
  return [
    BigUint64Array.from(four, (plane) => (plane ? koffi.address(plane.data) : 0n)),
    Int32Array.from(four, (plane) => plane?.stride ?? 0),
  ];
}

export const swscalePeer: Contender = {
  name: 'swscale',
  describe: () => `${packageVersion('libswscale-dev')}; SWS_BILINEAR, matrices and ranges set`,
  enter(job) {
    const { from, to } = job.plan;
    const shape = ({ width, height, pixelFormat }: VideoFormat): unknown[] => [
      width,
      height,
      formatNumber(pixelFormat),
    ];
    const colour = (side: VideoFormat, other: VideoFormat): unknown[] => [
      coefficients(tagsToH273(side.matrix === 'rgb' ? other : side).matrix),
      Number(side.range === 'full'),
    ];
    const context: unknown = createContext(...shape(from), ...shape(to), bilinear, null, null, null);
    setColour(context, ...colour(from, to), ...colour(to, from), noBrightness, unity, unity);
    return inProcess(job, (input, output) => {
      // The call holds on to the frames whose addresses swscale has.
      const held = {
        input,
        args: [context, ...pointersAndStrides(input), 0, from.height, ...pointersAndStrides(output)],
      };
      return () => void scale(...held.args);
    });
  },
};
