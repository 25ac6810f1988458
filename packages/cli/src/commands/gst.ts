import { command, flag, usageError } from '../frame/index.js';

export default command({
  summary: 'Run a GStreamer launch line with all the elements, or install the native plugin',
  description: `PIPELINE is a launch line, as gst-launch-1.0 takes it. Ctrl-C ends the stream, so that files are finished.

The native elements work in any GStreamer program, with no Node. "gst install" puts their plugin in your plugin folder, and "gst uninstall" takes it out. It is compiled when it is first needed.`,
  operands: ['[PIPELINE...]'],
  options: {
    pluginPath: flag('Print the folder of the native plugin, for GST_PLUGIN_PATH'),
  },
  examples: [
    ['gst swingtestsrc num-buffers=50 ! swingconvert ! vp8enc ! webmmux ! filesink location=bars.webm', 'Record bars'],
    ['gst --plugin-path', 'Say where the native plugin is'],
    ['gst install', 'Let every GStreamer program use it'],
  ],
  async run(context) {
    const {
      operands: [words],
      options,
      print,
      note,
    } = context;
    if (options.pluginPath === words.length > 0) {
      throw usageError(
        'gst takes one of a PIPELINE, install, uninstall and --plugin-path.',
        '"studioswing gst --help" has examples.',
      );
    }
    const gstreamer = await import('@studioswing/gstreamer');
    if (options.pluginPath) return print(await gstreamer.pluginPath());
    if (words.join() === 'install') return note(`installed ${await gstreamer.installPlugin()}`);
    if (words.join() === 'uninstall') {
      const file = await gstreamer.uninstallPlugin();
      return note(file === undefined ? 'the plugin was not installed' : `removed ${file}`);
    }
    const pipeline = await gstreamer.parsePipeline(words.length === 1 ? words[0] : words);
    context.signal.addEventListener('abort', () => void pipeline.finish().catch(() => undefined));
    await pipeline.run();
  },
});
