import type { TableWriter } from './table-writer.js';

export function writeShortcutTable(writer: TableWriter): void {
  writer.sizes.SHORTCUT_COUNT = 1;
  writer.define('SwingShortcut swing_shortcuts[]', [[new Array<number>(8).fill(-1), 'NULL']]);
}
