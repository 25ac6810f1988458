// Values of GStreamer's and GLib's enums, which their ABI fixes.

export const State = { null: 1, ready: 2, paused: 3, playing: 4 } as const;

export const StateChange = { failure: 0, async: 2 } as const;

export const Flow = { ok: 0, error: -5 } as const;

export const MapFlags = { read: 1, write: 2 } as const;

export const PadDirection = { src: 1, sink: 2 } as const;

export const ParamFlags = { readable: 1, writable: 2, mutablePlaying: 1 << 12 } as const;

export const SeekFlags = { flush: 1, accurate: 2 } as const;

export const VideoFrameFlags = { interlaced: 1, topFieldFirst: 2 } as const;

export const timeFormat = 3;

export const noTime = 2n ** 64n - 1n;

export const nanosecondsPerSecond = 1e9;
