import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { compilerFlags, sourceFolder } from '@studioswing/engine/internal/native';
import { createTar } from 'nanotar';
import { gstreamerModules, packageVersion, pluginSourceFolder } from './locations.js';

function filesIn(folder: string, as: string): { name: string; data: Uint8Array }[] {
  const names = readdirSync(folder).filter((name) => /\.[ch]$/.test(name));
  return names.sort().map((name) => ({ name: `${as}/${name}`, data: readFileSync(join(folder, name)) }));
}

function mesonBuild(sources: readonly string[]): string {
  const list = (items: readonly string[]): string => `[${items.map((item) => `\n    '${item}',`).join('')}\n  ]`;
  const dependencies = gstreamerModules.map((module) => {
    const [name, ...version] = module.split(' ');
    return `dependency('${name}'${version.length > 0 ? `, version: '${version.join(' ')}'` : ''})`;
  });
  return `project('gst-studioswing', 'c', version: '${packageVersion()}', license: 'MIT',
  default_options: ['c_std=gnu11', 'optimization=2', 'debug=false', 'warning_level=2'])

shared_module('gststudioswing',
  ${list(sources)},
  c_args: ${list(compilerFlags.filter((flag) => flag.startsWith('-f')))},
  include_directories: 'engine',
  dependencies: [
    ${dependencies.join(',\n    ')},
    dependency('threads'),
    meson.get_compiler('c').find_library('m', required: false),
  ],
  install: true,
  install_dir: get_option('libdir') / 'gstreamer-1.0')
`;
}

const instructions = `# Studioswing's native GStreamer plugin

It needs Meson, GCC or Clang, and the development files of GStreamer 1.20 or later.

    meson setup build --prefix /usr
    meson compile -C build
    GST_PLUGIN_PATH=build gst-inspect-1.0 studioswing
    sudo meson install -C build

Its licence is MIT. Much of this C is generated: make changes in Studioswing's own source.
`;

/** The native plugin's source, the engine's included, as a `.tar.gz` that builds with Meson and no Node. */
export function sourceArchive(): Uint8Array {
  const code = [...filesIn(sourceFolder, 'engine'), ...filesIn(pluginSourceFolder, 'plugin')];
  const sources = code.map(({ name }) => name).filter((name) => name.endsWith('.c'));
  const files = [
    { name: 'README.md', data: instructions },
    { name: 'LICENSE', data: readFileSync(join(pluginSourceFolder, 'LICENSE')) },
    { name: 'meson.build', data: mesonBuild(sources) },
    ...code,
  ];
  const entries = files.map(({ name, data }) => ({ name: `gst-studioswing-${packageVersion()}/${name}`, data }));
  // With no time in it, the same source always gives the same archive.
  return gzipSync(createTar(entries, { attrs: { mtime: 0, mode: '644', uid: 0, gid: 0 } }));
}
