import {
  calibrate,
  type Calibration,
  crtDisplay,
  type DisplayCurve,
  type MeterReading,
  referenceDisplay,
} from '@studioswing/core';
import { luminanceAt, writeCube } from '@studioswing/core/internal';
import { levelScaleNames } from '../display/level-scales.js';
import { calibrationText, curveText, targetSteps, targetText } from '../display/text.js';
import {
  choice,
  command,
  integer,
  jsonOption,
  number,
  overwriteOption,
  text,
  usageError,
  withDefault,
} from '../frame/index.js';

interface Levels {
  readonly white?: number;
  readonly black?: number;
  readonly crt?: number;
}

/** What the options leave open comes from the readings. */
function targetCurve(options: Levels, readings: readonly MeterReading[]): DisplayCurve {
  const { white = luminanceAt(readings, 1), black = luminanceAt(readings, 0), crt } = options;
  if (crt === undefined) return referenceDisplay({ white, black });
  if (options.black === undefined) return crtDisplay({ white, nearBlack: crt });
  throw usageError('--black and --crt both set the black level.', 'Leave one out.');
}

function correctionCube(calibration: Calibration, size: number, target: string): string {
  return writeCube({
    title: 'Display correction',
    comments: [`To ${target.replaceAll('²', '2')}`, "For R'G'B' with black at 0 and white at 1."],
    size,
    map: (rgb) => rgb.map((signal) => calibration.correct(signal)),
  });
}

export default command({
  summary: 'Print BT.1886 target luminances, or check and correct a display from meter readings',
  description: `
READINGS is a CSV file with a grey level and its luminance on each line, however a spreadsheet saved it. White and black then come from the readings, unless options give them.`,
  operands: ['[READINGS]'],
  options: {
    white: number('CD/M2', "The display's white (default: 100)", { min: 0 }),
    black: number('CD/M2', "The display's black (default: 0)", { min: 0 }),
    crt: number('CD/M2', "Use Appendix 1's CRT curve, fitted to this luminance at 10-bit code 80", { min: 0 }),
    steps: withDefault(integer('N', 'How many greys to list, black and white among them', { min: 2, max: 1024 }), 21),
    levels: choice(
      'SCALE',
      `How the readings' levels are written: ${levelScaleNames.names.join(', ')}`,
      levelScaleNames,
    ),
    lut: text('OUT.cube', 'Write a LUT that brings the measured display to the target'),
    points: withDefault(integer('N', "Points along each side of the LUT's cube", { min: 2, max: 65 }), 33),
    ...jsonOption,
    ...overwriteOption,
  },
  examples: [
    ['display --white 120 --black 0.1', 'What each grey should measure'],
    ['display --crt 0.02', 'The same, to match a tube'],
    ['display readings.csv --lut correction.cube', 'Check a display, and correct it'],
  ],
  async run(context) {
    const { operands, options, signal, print, printJson } = context;
    const [path] = operands;
    const curve = options.crt === undefined ? 'bt1886' : 'crt';
    const describe = (target: DisplayCurve): string =>
      curveText(curve === 'crt' ? "BT.1886 Appendix 1's CRT curve" : 'BT.1886', target);
    if (path === undefined) {
      const idle = (['lut', 'levels'] as const).find((key) => options[key] !== undefined);
      if (idle) throw usageError(`--${idle} needs meter readings.`, 'Give a CSV file of them.');
      const target = targetCurve(options, []);
      const steps = targetSteps(target, options.steps);
      return options.json
        ? printJson({ version: 1, curve, target, steps })
        : print(`${describe(target)}\n\n${targetText(steps)}`);
    }
    if (options.lut === '-') throw usageError('--lut cannot share standard output with the report.', 'Name a file.');

    const [{ readText, writeOutput }, { checkNotInput }, { parseReadings }] = await Promise.all([
      import('@studioswing/media'),
      import('@studioswing/media/internal'),
      import('../display/readings.js'),
    ]);
    const readings = parseReadings(await readText(path, { signal }), path, options.levels, context);
    if ((options.black ?? options.crt ?? luminanceAt(readings, 0)) === undefined) {
      context.warn(`${path} has no reading for black, so it is taken as no light. --black sets it.`);
    }
    const calibration = calibrate(readings, { target: targetCurve(options, readings) });
    const heading = describe(calibration.target);
    if (options.lut !== undefined) {
      checkNotInput(path, options.lut);
      await writeOutput(options.lut, correctionCube(calibration, options.points, heading), { ...options, signal });
    }
    return options.json
      ? printJson({ version: 1, curve, ...calibration })
      : print(`${heading}\n\n${calibrationText(calibration)}`);
  },
});
