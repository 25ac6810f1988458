import { columns, command, flag, jsonOption } from '../frame/index.js';

export default command({
  summary: 'Say which hosts are installed, and how to get the rest',
  description: 'None is required: each is needed only for what is listed beside it, so a missing one is no error.',
  options: { build: flag('First compile the native kernels, which are used from then on'), ...jsonOption },
  examples: [
    ['doctor', 'See what is installed'],
    ['doctor --build', 'Make conversions faster, with a C compiler'],
  ],
  async run({ options, note, print, printJson }) {
    if (options.build) {
      note('compiling the native kernels');
      await (await import('@studioswing/engine')).buildNativeKernels();
    }
    const hosts = await (await import('../doctor/hosts.js')).findHosts();
    if (options.json) return printJson({ version: 1, hosts });
    const rows = hosts.map(({ name, found, version = '', path = '', neededFor, remedy }) =>
      found ? [name, 'found', `${version} ${path}`.trim()] : [name, 'missing', `Needed for ${neededFor}. ${remedy}`],
    );
    print(columns(rows));
  },
});
