import { StudioswingError } from '@studioswing/core';

/** One line of FFmpeg's log, without its prefixes. */
export interface LogLine {
  readonly level: string;
  /** The filter, codec or container that spoke, if one did. */
  readonly source?: string;
  readonly text: string;
}

/** `[h264 @ 0x55d0] [error] text`. A line that continues a message has no prefix. */
export function parseLogLine(line: string): LogLine {
  const [, source, level = 'info', text] =
    /^(?:\[([^\]]*) @ [^\]]*\] )*(?:\[(panic|fatal|error|warning|info|verbose|debug)\] )?(.*)$/s.exec(line) ?? [];
  return { level, source, text };
}

export function isError({ level }: LogLine): boolean {
  return level === 'error' || level === 'fatal' || level === 'panic';
}

/** Causes that we can name, with their remedies. The first that any line shows is the one reported. */
const knownCauses: readonly (readonly [RegExp, string])[] = [
  [/No space left|quota exceeded/, 'Free some space, or write to another disk.'],
  [/File too large|SIGXFSZ/, 'Raise the limit on file size, or write to another disk.'],
  [/ended by SIGKILL/, 'Another program killed it, or the system ran out of memory.'],
  [/Picture size \d+x\d+ is invalid/, 'FFmpeg takes up to about 16255x16255. Y4M, PNG and raw files can be larger.'],
  [/Broken pipe/, 'The program that was reading the output has closed the pipe.'],
  [/Unknown encoder|Encoder not found/, '"ffmpeg -encoders" lists those that this FFmpeg has.'],
  [/Unrecognized option|Missing argument/, 'Check the arguments for FFmpeg.'],
  [/No such filter/, 'Use an FFmpeg that was built with that filter.'],
  [/not divisible by|must be a multiple|dimensions/i, 'Choose --pix-fmt yuv444p, or a container such as .mkv.'],
  [
    /Could not find tag for codec|not currently supported in|Only VP8 or VP9/,
    'Choose another container, such as .mkv.',
  ],
  [/suitable output format|choose an output format/, 'Give the output an extension such as .mkv, .mp4 or .y4m.'],
  [/moov atom not found/, 'The file is cut off, or its recording was never finished.'],
  [
    /Invalid data found|End of file/,
    'Check that it is a video, and that it is whole. Raw video needs --size and --from-pix-fmt.',
  ],
];

/** Lines that only say that something else has failed. */
const aftermath =
  /^(Conversion failed|Error (initializing|while opening|opening (in|out)put file)|Task finished|Terminating)/;

/** Finds the one of a failed run's errors that matters, or else says how it ended. `task` reads on from "could not". */
export function ffmpegFailure(task: string, errors: readonly string[], ending: string): StudioswingError {
  const lines = [...errors, ending];
  const [known] = knownCauses.flatMap(([pattern, remedy]) =>
    lines.filter((line) => pattern.test(line)).map((line) => ({ line, remedy })),
  );
  const cause = (known?.line ?? errors.find((line) => !aftermath.test(line)) ?? lines[0])
    .replace(/^file:.*: /, '')
    .trim()
    .replace(/[.!]$/, '');
  const remedy = known?.remedy ?? 'Check the file and the arguments. STUDIOSWING_DEBUG=1 shows the whole of its log.';
  return new StudioswingError('host-failed', `FFmpeg could not ${task}: ${cause}.`, remedy);
}
