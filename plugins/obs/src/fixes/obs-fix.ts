import type { Range } from '@studioswing/core';
import type { Finding, FindingCode, Fix } from '@studioswing/measure';
import { clippingFilter, type Filter, lightFilter, matrixFilter, rangeFilter } from '../script/filters.js';
import { advancedVideo, matrixWords, obsMatrix, rangeWords } from './words.js';

/** How to set one of the script's filters, in its own labels. Nothing, if it has no such choices. */
export function filterSteps(
  { name, menus }: Filter,
  values: Readonly<Record<string, string | undefined>>,
  lead = 'Right-click',
): string[] {
  const named = menus.filter(({ key }) => key in values);
  const labels = named.map(({ key, choices }) => choices[values[key] ?? ''] as string | undefined);
  if (labels.includes(undefined)) return [];
  const settings = named.map(({ label }, index) => `"${label}" to "${labels[index]}"`).join(' and ');
  return [`${lead} the source, choose Filters, add "${name}" (from "studioswing obs install"), and set ${settings}.`];
}

function repeats(passes: number): string[] {
  return passes > 1 ? [`It happened ${passes} times: look at each computer and capture device in the chain.`] : [];
}

function rangeSteps(real: Range, passes: number): string[] {
  return [
    `If everything in the picture is affected, set ${advancedVideo} > Color Range to Limited, in each OBS on the way.`,
    `If one source is, open its Properties and set Color Range (YUV Color Range in a Media Source) to ${rangeWords[real]}.`,
    ...filterSteps(rangeFilter, { encodedRange: real }, 'If that does not help, right-click'),
    ...repeats(passes),
  ];
}

const retagSteps = [
  `OBS tags its recordings from ${advancedVideo}. Record in Output Mode Simple, or with the Type Standard.`,
  'A Media Source reads an untagged file as Rec. 709 Limited at any size: tag the file with "studioswing retag".',
];

const levelSteps = [
  `Set ${advancedVideo} > Color Range to Limited. OBS then encodes only legal colours.`,
  'What remains comes from sharp edges and the encoder: correct the recording with "studioswing legalize".',
];

const cadenceSteps = [
  'Open View > Stats while recording. For "Frames missed due to rendering lag", cap the frame rate of the game. ' +
    'For "Skipped frames due to encoding lag", choose a faster preset in Settings > Output.',
  'Make the FPS in Settings > Video the same as that of the source: 59.94 and 60 are not the same.',
];

const stepsByCode: { readonly [Code in FindingCode]: (evidence: Finding<Code>['evidence']) => string[] } = {
  'matrix-mismatch': ({ encodedAs, decodedAs, passes }) => {
    const [real, assumed] = [encodedAs, decodedAs].map(obsMatrix);
    const setting = real === 'bt601' || real === 'bt709' ? matrixWords[real] : undefined;
    return [
      `If everything in the picture is affected, set ${advancedVideo} > Color Space to Rec. 709, in each OBS on the way.`,
      ...(setting ? [`If one capture source is, open its Properties and set Color Space to ${setting}.`] : []),
      ...filterSteps(
        matrixFilter,
        { encodedAs: real, decodedAs: assumed },
        'If it has no such setting, right-click',
      ).flatMap((step) => [
        step,
        `Or add the filter Apply LUT, with a file from "studioswing lut fix.cube --encoded-as ${real} --decoded-as ${assumed}".`,
      ]),
      ...repeats(passes),
    ];
  },
  'range-compressed': ({ passes }) => rangeSteps('limited', passes),
  'range-expanded': ({ passes, clipped }) => [
    ...rangeSteps('full', passes),
    ...(clipped
      ? [`Only the setting brings clipped detail back. "${clippingFilter.name}" shows where it is lost.`]
      : []),
  ],
  'transfer-shift': ({ exponent }) => [
    `Set ${advancedVideo} > Color Space to Rec. 709, and switch off HDR on the console or the screen that is captured.`,
    `Mid-tones are too ${exponent > 1 ? 'dark' : 'light'}: in the source's Filters, look for a Color Correction whose Gamma is not 0, or an Apply LUT.`,
    `A source made for another display curve is converted by the filter "${lightFilter.name}".`,
  ],
  'primaries-shift': ({ encodedAs, decodedAs }) => [
    'Set the camera or console to Rec. 709 or sRGB, and switch off any wide-gamut profile on a screen that is captured.',
    ...filterSteps(lightFilter, { from: encodedAs, to: decodedAs }),
  ],
  tint: () => [
    "In the source's Filters, switch off Color Correction and Apply LUT in turn to find the one that tints.",
    "Set the camera's white balance, and switch off night light on a screen that is captured.",
  ],
  'chroma-shift': () => [
    `If everything in the picture is affected, set ${advancedVideo} > Color Format to NV12: any other is converted again for the encoder.`,
    'If one capture source is, open its Properties and choose another Video Format.',
  ],
  'channels-swapped': ({ channels }) => [
    'The driver of the capture device mislabels its pixels. In its Properties, choose another Video Format' +
      (channels === 'cb-cr'
        ? ', such as NV12 or YUY2 in place of I420 or YV12.'
        : ", one that is Y'CbCr, such as NV12."),
  ],
  'field-chroma': () => [
    'In the Properties of the capture source, choose a 4:2:2 Video Format (YUY2 or UYVY), which keeps the fields apart.',
    'Then right-click the source and choose Deinterlacing > Yadif 2x.',
  ],
  'field-order': ({ measured }) => [
    measured === 'progressive'
      ? 'Right-click the source and choose Deinterlacing > Disable.'
      : `Right-click the source and choose Deinterlacing > Yadif 2x, then Deinterlacing > ${measured === 'tff' ? 'Top' : 'Bottom'} Field First.`,
  ],
  'depth-truncated': () => [
    `To keep 10 bits, set ${advancedVideo} > Color Format to P010, and give each capture source a 10-bit Video Format.`,
    'A browser source, and a filter from a script, carry 8 bits.',
  ],
  aspect: ({ stretch }) => [
    'In Settings > Video, give Base (Canvas) Resolution and Output (Scaled) Resolution the same shape.',
    `OBS takes every pixel as square. Select the source, and in Edit > Transform > Edit Transform multiply the width under Size by ${(1 / stretch).toFixed(3)}.`,
  ],
  cropped: () => [
    'Select the source, and choose Edit > Transform > Reset Transform, then Fit to screen. Remove any Crop/Pad filter.',
    'Switch off overscan on the console or the graphics card.',
  ],
  orientation: () => ['Select the source, and choose Edit > Transform > Reset Transform, then Fit to screen.'],
  'frames-dropped': () => cadenceSteps,
  'frames-repeated': () => cadenceSteps,
  'av-offset': ({ milliseconds }) => [
    `In Edit > Advanced Audio Properties, ${milliseconds > 0 ? 'lower' : 'raise'} the Sync Offset of the source by ${Math.round(Math.abs(milliseconds))} ms.`,
  ],
  'tags-missing': () => retagSteps,
  'tags-conflict': () => retagSteps,
  'illegal-levels': () => levelSteps,
  'out-of-gamut': () => levelSteps,
  'reserved-codes': () => levelSteps,
  unexplained: () => [
    'Run "studioswing obs doctor --test" to try OBS alone, and "studioswing obs doctor --source NAME" to try one source.',
    "Switch off the source's filters, one at a time, until the damage goes.",
  ],
};

/** What to do in OBS about a finding in a recording, in the words of OBS's menus. */
export function obsFix<Code extends FindingCode>({ code, evidence }: Finding<Code>): Fix {
  return { steps: stepsByCode[code](evidence) };
}
