// A user's program, which is copied beside the installed packages.

import { planConversion, videoFormat, wrapFrame } from '@studioswing/core';
import { createConverter } from '@studioswing/engine';

const format = videoFormat({ width: 1, height: 1, pixelFormat: 'rgb24', colour: 'bt709' });
const converter = createConverter(planConversion(format, { to: 'bt709', pixFmt: 'yuv444p' }));
converter.convert(wrapFrame(format, Uint8Array.of(255, 0, 0)), converter.output);

export const codes = converter.output.planes.map(({ data }) => data[0]);
