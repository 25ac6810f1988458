import { chromaFilterNames, limitsNames, maxDimension, preserveNames, sitingNames } from '@studioswing/core/internal';
import { cpuTest, onArchitectureOf, printC } from '../emit/c-printer.js';
import type { Kernel } from '../emit/kernel.js';
import { type CpuLevel, vectorBytes } from '../emit/values.js';
import { margin, overrun } from '../kernels/packing.js';
import { mostNarrowTotal } from '../program/fixed-point.js';
import { cpuLevels, mostPhases, mostRows } from './program-words.js';
import { writeColourTables } from './tables/colour-tables.js';
import { writeFilterTables } from './tables/filter-tables.js';
import { writeLayoutTables } from './tables/layout-tables.js';
import { writeLimitTables } from './tables/limit-tables.js';
import { writeMixTables } from './tables/mix-tables.js';
import { writeShortcutTable } from './tables/shortcut-table.js';
import { initialiser, TableWriter } from './tables/table-writer.js';

const tables = [
  writeLayoutTables,
  writeFilterTables,
  writeColourTables,
  writeMixTables,
  writeShortcutTable,
  writeLimitTables,
];

function enumeration(type: string, prefix: string, names: readonly string[]): string {
  const members = names.map((name) => `${prefix}_${name.toUpperCase()}`);
  return `typedef enum { ${members.join(', ')} } ${type};\n#define ${prefix}_COUNT ${names.length}`;
}

function namesHeader(): string {
  return [
    enumeration('SwingSiting', 'SWING_SITING', sitingNames.names),
    enumeration('SwingChromaFilter', 'SWING_CHROMA_FILTER', chromaFilterNames.names),
    enumeration('SwingPreserve', 'SWING_PRESERVE', ['default', ...preserveNames.names]),
    enumeration('SwingLimits', 'SWING_LIMITS', limitsNames.names),
    enumeration('SwingCpuLevel', 'SWING_CPU', ['best', ...cpuLevels]),
  ].join('\n');
}

function sizesHeader(ofTables: Readonly<Record<string, number>>): string {
  const sizes = {
    MAX_DIMENSION: maxDimension,
    MARGIN: margin,
    OVERRUN: overrun,
    MOST_ROWS: mostRows,
    MOST_PHASES: mostPhases,
    MOST_STAGES: 64,
    MOST_ARGS_BYTES: 24 * 1024,
    MOST_NARROW_TOTAL: mostNarrowTotal,
    ...ofTables,
  };
  return Object.entries(sizes)
    .map(([name, size]) => `#define SWING_${name} ${size}`)
    .join('\n');
}

function kernelSource(kernels: readonly Kernel[], level: CpuLevel): string {
  const list = `SwingKernelCode *const swing_${level}_code[] = ${initialiser(kernels.map(({ name }) => name))};`;
  return `#include "program.h"\n${onArchitectureOf(level, `${printC(kernels, level)}\n${list}`)}`;
}

function dispatchSource(kernels: readonly Kernel[]): string {
  const shapes = kernels.map(({ name, inputs, outputs, laneBytes }) => {
    const itemBytes = [...inputs, ...outputs];
    return [`"${name}"`, inputs.length, itemBytes.length, 16 / laneBytes, itemBytes];
  });
  const choices = [...cpuLevels].reverse().map((level) =>
    onArchitectureOf(
      level,
      `  extern SwingKernelCode *const swing_${level}_code[];
  if ((level == SWING_CPU_BEST || level == SWING_CPU_${level.toUpperCase()}) && ${cpuTest(level)})
    return (SwingKernelSet){${vectorBytes[level]}, swing_${level}_code};`,
    ),
  );
  return `#include "program.h"

const SwingKernel swing_kernels[] = ${initialiser(shapes)};
const int swing_kernel_count = ${kernels.length};

SwingKernelSet swing_kernel_set(SwingCpuLevel level) {
${choices.join('')}  return (SwingKernelSet){0, NULL};
}`;
}

/** The C that is made from TypeScript, by file name. `headers` are the hand-written ones, which declare the tables. */
export function generatedSources(headers: readonly string[]): Record<string, string> {
  const writer = new TableWriter();
  for (const write of tables) write(writer);
  const includes = ['<math.h>', ...headers.map((name) => `"${name}"`)].map((name) => `#include ${name}\n`);
  return {
    'swing-names.h': namesHeader(),
    'swing-sizes.h': sizesHeader(writer.sizes),
    'tables.c': includes.join('') + writer.toString(),
    'kernels.c': dispatchSource(writer.kernels),
    ...Object.fromEntries(cpuLevels.map((level) => [`kernels-${level}.c`, kernelSource(writer.kernels, level)])),
  };
}
