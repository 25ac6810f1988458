import { type CompositeSimulator, createCompositeSimulator } from '@studioswing/analogue';
import { compositeNames, optionLimits, separationNames } from '@studioswing/analogue/internal';
import { defineElement } from '../element/define-element.js';

type NumericProperties = Record<
  keyof typeof optionLimits,
  { default: number; min: number; max: number; description: string }
>;

const numbers = Object.fromEntries(
  Object.entries(optionLimits).map(([name, { help, ...range }]) => [name, { ...range, description: help }]),
) as NumericProperties;

defineElement({
  name: 'swingcomposite',
  description: 'Passes video through a real PAL, NTSC or SECAM encoder and decoder',
  properties: {
    standard: {
      default: 'auto',
      choices: ['auto', ...compositeNames.names],
      description: 'The standard. auto is NTSC for pictures of 480 or 486 rows, and PAL for all others',
    },
    ...numbers,
    separation: { default: 'comb', choices: separationNames.names, description: 'How luma and chroma are parted' },
    delayLine: { default: true, description: "PAL's delay line. Without it, a phase error shows as Hanover bars" },
    narrowQ: { default: false, description: "Limit NTSC's Q to half a megahertz, as in 1953" },
  },
  setup({ input, properties }) {
    let current: { settings: string; simulator: CompositeSimulator } | undefined;
    return {
      transform(frame, output) {
        const settings = JSON.stringify(properties);
        const standard = properties.standard === 'auto' ? undefined : properties.standard;
        if (settings !== current?.settings) {
          current = { settings, simulator: createCompositeSimulator(input, { ...properties, standard }) };
        }
        current.simulator.simulate(frame, output);
      },
    };
  },
});
