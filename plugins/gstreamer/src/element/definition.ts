import type { Fraction, Frame, VideoFormat, VideoFormatInit } from '@studioswing/core';
import type { MessageFields } from '../ffi/values.js';
import type { TimedFrame } from '../ffi/video-frames.js';

/** A property of an element. Its default gives its type. */
export type PropertyDefinition = { readonly description: string } & (
  | { readonly default: boolean }
  | { readonly default: number; readonly min?: number; readonly max?: number; readonly integer?: boolean }
  | { readonly default: string; readonly choices?: readonly string[] }
);

/** Properties by name. `lineWidth` is `line-width` in a launch line. */
export type PropertyDefinitions = Readonly<Record<string, PropertyDefinition>>;

/** The values of an element's properties. */
export type PropertyValues<Definitions extends PropertyDefinitions> = {
  readonly [Name in keyof Definitions]: Definitions[Name] extends { choices: readonly (infer Choice)[] }
    ? Choice
    : Definitions[Name]['default'] extends number
      ? number
      : Definitions[Name]['default'] extends boolean
        ? boolean
        : string;
};

/** What an element knows of the video that is about to pass through it. */
export interface ElementStream<Properties> {
  readonly input: VideoFormat;
  readonly output: VideoFormat;
  /** Absent if the rate varies. */
  readonly rate?: Fraction;
  /** Always the current values. They never change in the middle of a frame. */
  readonly properties: Properties;
  /** Posts an element message on the bus. */
  readonly post: (name: string, fields?: MessageFields) => void;
}

/** Why a run of frames has ended. */
export type StreamEnd = 'eos' | 'seek' | 'caps';

/**
 * What an element does with each frame. The planes are GStreamer's own memory, lent for the call: copy what you keep.
 * An exception becomes an error on the bus.
 */
export type FrameHandler = (
  | {
      /** Writes every sample of `output`. */
      transform(input: TimedFrame, output: Frame): void;
    }
  | {
      /** Looks at a frame, which goes on unchanged and uncopied. */
      inspect(frame: TimedFrame): void;
    }
) & {
  /** Called when the frames so far have no next one: at the end of the stream, a seek or a change of caps. */
  end?(cause: StreamEnd): void;
};

/** An element written in TypeScript: a video filter with one input and one output. */
export interface ElementDefinition<Definitions extends PropertyDefinitions = PropertyDefinitions> {
  /** Its name in launch lines. */
  readonly name: string;
  readonly description: string;
  /** The pixel formats that it takes, in FFmpeg's or GStreamer's spelling. The default is all that both sides know. */
  readonly pixelFormats?: readonly string[];
  readonly properties?: Definitions;
  /** How the output differs from the input: in size, pixel format or tags. Without it, the caps pass unchanged. */
  output?(input: VideoFormat, properties: PropertyValues<Definitions>): Partial<VideoFormatInit>;
  /** Called before the first frame, and again whenever the caps change. */
  setup(stream: ElementStream<PropertyValues<Definitions>>): FrameHandler;
}
