import { copyFrame, wrapFrame } from '@studioswing/core';
import { createScope, type Scope } from '@studioswing/measure';
import { scopeTypes } from '@studioswing/measure/internal';
import { defineElement } from '../element/define-element.js';

defineElement({
  name: 'swingscope',
  description: 'Turns video into its waveform, parade, vectorscope or histogram',
  properties: {
    type: { default: 'waveform', choices: scopeTypes.names, description: 'The scope to draw' },
    width: { default: 640, min: 160, max: 4096, integer: true, description: "The drawing's width" },
    height: { default: 360, min: 90, max: 4096, integer: true, description: "The drawing's height" },
  },
  output: (_, { width, height }) => ({
    width,
    height,
    pixelFormat: 'rgba',
    colour: 'srgb',
    range: 'full',
    scan: 'progressive',
    sampleAspect: { num: 1, den: 1 },
  }),
  setup({ input, output, properties }) {
    const scopes: Record<string, Scope> = {};
    return {
      transform(frame, target) {
        const scope = (scopes[properties.type] ??= createScope(properties.type, input, output));
        copyFrame(wrapFrame(output, scope.draw(frame)), target);
      },
    };
  },
});
