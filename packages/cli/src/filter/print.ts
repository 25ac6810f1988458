import { ffmpegArgs, type FilterGraph, type FfmpegOptions, localFfmpeg, quoteCommand } from '@studioswing/ffmpeg';
import { writeOutput } from '@studioswing/media';
import { checkNotInput } from '@studioswing/media/internal';
import { type Context, usageError } from '../frame/index.js';
import type { GraphInput } from './input.js';
import type { hostOptions, printingOptions } from './options.js';

type PrintContext = Omit<Context<[], typeof hostOptions & typeof printingOptions>, 'operands'>;

/** The longest line that cmd takes, and the longest command on Windows. Linux allows 128 KiB to an argument. */
const longestLines = { cmd: 8191, powershell: 32_767, posix: 131_071 };

async function targetHost({ options, signal }: PrintContext): Promise<FfmpegOptions> {
  const { ffmpegVersion } = options;
  const without = options.without.flatMap((names) => names.toLowerCase().split(','));
  return ffmpegVersion === undefined && without.length === 0 ? localFfmpeg({ signal }) : { ffmpegVersion, without };
}

/** Makes a graph for the FFmpeg that the options describe, and prints it in the form that they ask for. */
export async function printGraph(
  context: PrintContext,
  make: (host: FfmpegOptions) => FilterGraph,
  source?: GraphInput,
): Promise<void> {
  const { options, passed, signal, print, printJson, note, warn } = context;
  const { script, output = 'output.mkv', shell = process.platform === 'win32' ? 'powershell' : 'posix' } = options;
  const whole = options.output !== undefined || options.shell !== undefined;
  if (passed.length > 0 && !whole) throw usageError('Arguments after -- need a whole command.', 'Add --output OUT.');
  const host = await targetHost(context);
  const filter = make(host);
  const outputArgs = [...(source?.maps ?? []), ...passed];
  const args = whole ? ffmpegArgs(filter, { ...host, ...source, script, output, outputArgs }) : undefined;
  const command = args && quoteCommand(['ffmpeg', ...args], shell);

  filter.notes.forEach(note);
  if (script !== undefined) {
    if (source) checkNotInput(source.input, script);
    await writeOutput(script, `${filter.graph}\n`, { overwrite: options.overwrite, signal });
  }
  const line = command ?? (script === undefined ? filter.graph : undefined);
  if ((line?.length ?? 0) > longestLines[shell]) warn('This is too long for a command line. Add --script FILE.');
  if (options.json) printJson({ version: 1, ...filter, args, command });
  else if (line !== undefined) print(line);
}
