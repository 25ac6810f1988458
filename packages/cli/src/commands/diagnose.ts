import { htmlOptions } from '../findings/html-option.js';
import { command, flag, inputOptions, jsonOption, text, usageError } from '../frame/index.js';

export default command({
  summary: 'Name the faults in a recording of the card or of bars, and print their fixes',
  description: `
Make the card with "studioswing generate card", send it through your chain, and record what comes out. It may be scaled, compressed, or one box in a larger scene. SMPTE, EBU and BT.801 colour bars from any other program show faults of colour only. Ordinary footage needs its source, as --reference.

A long recording is sampled. The exit status is 0 if the chain is clean, and 1 if it has faults.`,
  operands: ['FILE'],
  options: {
    reference: text('ORIGINAL', 'The footage that FILE was made from'),
    timing: flag("Examine every frame of the card's recording for drops and repeats"),
    ...jsonOption,
    ...htmlOptions,
    ...inputOptions,
  },
  examples: [
    ['diagnose recording.mkv', 'What has my chain done to the card?'],
    ['diagnose recording.mkv --html report.html', 'With pictures and scopes'],
    ['diagnose recording.mkv --timing --json', 'Count every dropped frame, for a script'],
    ['diagnose --reference camera.mov upload.mp4', 'Compare footage with its source'],
  ],
  async run(context) {
    const { options } = context;
    if (options.reference !== undefined && options.timing) {
      throw usageError(
        '--timing needs the card: --reference compares a few seconds of footage.',
        'Leave out one of the two.',
      );
    }
    const { diagnoseFile } = await import('../diagnose/diagnose-file.js');
    return diagnoseFile(context.operands[0], options, context);
  },
});
