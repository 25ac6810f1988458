import { group } from '../frame/index.js';
import { doctor } from '../obs/doctor.js';
import { install, uninstall, zip } from '../obs/install.js';
import { serve } from '../obs/serve.js';

export default group({
  summary: 'Check and fix the colour of a running OBS, and add test signals, scopes and filters to it',
  commands: { doctor, serve, install, uninstall, zip },
});
