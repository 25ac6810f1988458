import { group } from '../frame/index.js';
import { decode } from '../sdi/decode.js';
import { encode } from '../sdi/encode.js';
import { inspect } from '../sdi/inspect.js';

export default group({
  summary: 'Encode, decode and inspect BT.656 and HD-SDI streams',
  commands: { encode, decode, inspect },
});
