import { createFrame, type Frame, frameBytes, tagsFromWebCodecs, videoFormat } from '@studioswing/core';
import { pixelFormatNames } from '@studioswing/core/internal';
import { frameOf } from './pictures.js';

function next(video: HTMLVideoElement, event: 'loadeddata' | 'seeked'): Promise<void> {
  return new Promise((resolve, reject) => {
    const remedy = 'Drop an MP4 file (File > Remux Recordings in OBS makes one), or a screenshot.';
    video.onerror = () => reject(new Error(`This browser cannot play that file.\n${remedy}`));
    video.addEventListener(event, () => resolve(), { once: true });
  });
}

/** The decoder's own Y'CbCr and tags, where the browser lets us have them: its conversion to R'G'B' is inexact, and clips. */
async function storedFrame(video: HTMLVideoElement): Promise<Frame | undefined> {
  if (typeof VideoFrame === 'undefined') return undefined;
  const decoded = new VideoFrame(video);
  try {
    const { format, visibleRect, displayWidth, displayHeight, colorSpace } = decoded;
    if (!visibleRect || !format || !['I420', 'NV12'].includes(format)) return undefined;
    const { width, height } = visibleRect;
    const sampleAspect = { num: displayWidth * height, den: displayHeight * width };
    const pixelFormat = pixelFormatNames.parse(format, 'format');
    const frame = createFrame(
      videoFormat({ width, height, pixelFormat, sampleAspect, ...tagsFromWebCodecs(colorSpace) }),
    );
    await decoded.copyTo(frameBytes(frame));
    return frame;
  } finally {
    decoded.close();
  }
}

/** Some frames, spread over a recording. */
export async function* sampleVideo(file: Blob, count: number): AsyncGenerator<Frame> {
  const video = Object.assign(document.createElement('video'), {
    muted: true,
    preload: 'auto',
    src: URL.createObjectURL(file),
  });
  try {
    await next(video, 'loadeddata');
    if (video.videoWidth === 0) {
      throw new Error('This browser finds no picture in that file.\nDrop an MP4 file in H.264, or a screenshot.');
    }
    // A recording that was cut short does not say how long it is.
    const duration = Number.isFinite(video.duration) ? video.duration : 2;
    for (let index = 0; index < count; index++) {
      video.currentTime = (duration * (index + 0.5)) / count;
      await next(video, 'seeked');
      yield (
        (await storedFrame(video).catch(() => undefined)) ??
        frameOf(video, { width: video.videoWidth, height: video.videoHeight })
      );
    }
  } finally {
    URL.revokeObjectURL(video.src);
  }
}
