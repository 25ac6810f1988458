import { execFileSync } from 'node:child_process';
import koffi from 'koffi';
import { expect, test } from 'vitest';
import * as structs from './structs.js';

/** The structs that we allocate, whose whole size therefore matters. */
const allocated = ['GValue', 'GTypeQuery', 'GEnumValue', 'GPollFD', 'GstVideoInfo', 'GstVideoFrame'];

test('every struct is laid out as the C compiler lays it out', () => {
  const claims = Object.entries(structs).flatMap(([name, { koffi: type }]) => [
    ...(allocated.includes(name) ? [`sizeof (${name}) == ${koffi.sizeof(type)}`] : []),
    ...Object.values(koffi.introspect(type).members ?? {})
      .filter((member) => !member.name.startsWith('_'))
      .map(({ name: member, offset }) => {
        return `offsetof (${name}, ${member}) == ${offset}`;
      }),
  ]);
  const program = ['#include <gst/video/gstvideofilter.h>', ...claims.map((claim) => `_Static_assert (${claim}, "");`)];
  const flags = execFileSync('pkg-config', ['--cflags', 'gstreamer-video-1.0'], { encoding: 'utf8' });
  const compile = () =>
    execFileSync('cc', ['-fsyntax-only', '-xc', '-', ...flags.trim().split(' ')], { input: program.join('\n') });
  expect(claims.length).toBeGreaterThan(50);
  expect(compile).not.toThrow();
});
