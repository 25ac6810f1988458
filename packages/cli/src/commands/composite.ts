import { decode } from '../analogue/decode.js';
import { encode } from '../analogue/encode.js';
import { measure } from '../analogue/measure.js';
import { simulate } from '../analogue/simulate.js';
import { group } from '../frame/index.js';

export default group({
  summary: 'Encode, decode, measure and simulate PAL, NTSC and SECAM',
  commands: { encode, decode, measure, simulate },
});
