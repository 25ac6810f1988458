import { group } from '../frame/index.js';
import { decode } from '../teletext/decode.js';
import { encode } from '../teletext/encode.js';
import { render } from '../teletext/render.js';

export default group({ summary: 'Encode, decode and draw teletext', commands: { encode, decode, render } });
