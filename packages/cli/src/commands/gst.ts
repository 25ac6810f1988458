import { command, flag, jsonOption, overwriteOption, usageError } from '../frame/index.js';

export default command({
  summary: 'Run a GStreamer launch line with all the elements, or install the native plugin',
  description: `PIPELINE is a launch line, as gst-launch-1.0 takes it. Findings are printed as they come. Ctrl-C ends the stream, so that files are finished.

swingconvert, swinglegalize, swingtestsrc, swingcheck and swingadjust are native: they work in any GStreamer program, with no Node. swingdiagnose, swingscope and swingcomposite work here, and in Node programs.

In place of a PIPELINE:
  install          put the native plugin in your plugin folder, compiling it if need be
  uninstall        take it out
  source FILE      write its source as a .tar.gz that builds with Meson and no Node`,
  operands: ['[PIPELINE...]'],
  options: {
    pluginPath: flag('Print the folder of the native plugin for GST_PLUGIN_PATH, compiling it if need be'),
    messages: { ...flag("Print other elements' messages too"), short: 'm' },
    verbose: { ...flag('Print the caps of each link'), short: 'v' },
    eosOnShutdown: { ...flag('Taken as gst-launch-1.0 takes it; it is always so'), short: 'e' },
    quiet: { ...flag('Print only findings, warnings and errors'), short: 'q' },
    ...jsonOption,
    ...overwriteOption,
  },
  examples: [
    [
      'gst swingtestsrc signal=card system=625 num-buffers=50 ! videoconvert ! swingdiagnose ! fakesink',
      'Test an element',
    ],
    ['gst filesrc location=in.mp4 ! decodebin ! swingcheck ! fakesink', 'Check levels as a file is decoded'],
    ['gst --plugin-path', 'Say where the native plugin is'],
    ['gst install', 'Let every GStreamer program use it'],
    ['gst uninstall', 'Take it out again'],
    ['gst source gst-studioswing.tar.gz', 'Write its source, for a machine with no Node'],
  ],
  async run(context) {
    const {
      operands: [words],
      options,
      print,
      note,
    } = context;
    if (options.pluginPath === words.length > 0) {
      throw usageError('gst takes either a PIPELINE or --plugin-path.', '"studioswing gst --help" has examples.');
    }
    const gstreamer = await import('@studioswing/gstreamer');
    if (options.pluginPath) return print(await gstreamer.pluginPath());
    if (words.join() === 'install') return note(`installed ${await gstreamer.installPlugin()}`);
    if (words.join() === 'uninstall') {
      const file = await gstreamer.uninstallPlugin();
      return note(file === undefined ? 'the plugin was not installed' : `removed ${file}`);
    }
    if (words[0] === 'source') {
      if (words.length !== 2) {
        throw usageError('gst source needs one FILE.', 'Usage: studioswing gst source FILE.tar.gz');
      }
      const { writeOutput } = await import('@studioswing/media');
      return writeOutput(words[1], gstreamer.sourceArchive(), options);
    }
    const { runLaunchLine } = await import('../gstreamer/run-launch-line.js');
    return runLaunchLine(words, options, context);
  },
});
