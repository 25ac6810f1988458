import { findSignal } from '@studioswing/core';
import { readFileSync } from 'node:fs';
import { scriptName } from '../install/built.js';
import { drawableSignals } from '../signals/offered.js';
import { correctingFilters, everyChoice, type Menu } from '../script/filters.js';
import { compositeFilter } from './composite-filter.js';
import { type LuaValue, toLua } from './lua.js';
import { signalDrawing, signalSource, systemFor } from './signal-source.js';

const filters = [...correctingFilters, compositeFilter];

function menusInOrder(menus: readonly Menu[]): LuaValue {
  return menus.map(({ choices, ...menu }) => ({
    ...menu,
    choices: Object.entries(choices).map(([value, label]) => ({ value, label })),
  }));
}

/** A table with an entry for each choice from the menus, under the key that the script's `chosen` makes. */
function tabulate(menus: readonly Menu[], entry: (settings: Record<string, string>) => LuaValue | undefined): LuaValue {
  return Object.fromEntries(everyChoice(menus).map((settings) => [Object.values(settings).join(' '), entry(settings)]));
}

/** A file for each distinct drawing, and its name for each choice from the source's menus. */
function signalFiles(): { drawings: LuaValue; files: Record<string, string> } {
  const namesByText = new Map<string, string>();
  const namesByChoice = new Map<string, string>();
  const drawings = tabulate(signalSource.menus, (settings) => {
    const signal = findSignal(settings.signal, drawableSignals);
    const system = systemFor(signal, settings.system);
    const choice = `${signal.name}-${system}`;
    if (!namesByChoice.has(choice)) {
      const text = `return ${toLua(signalDrawing(signal, system))}\n`;
      namesByChoice.set(choice, namesByText.get(text) ?? choice);
      if (!namesByText.has(text)) namesByText.set(text, choice);
    }
    return namesByChoice.get(choice);
  });
  return { drawings, files: Object.fromEntries([...namesByText].map(([text, name]) => [`signals/${name}.lua`, text])) };
}

/** The script and what it loads, by their paths. Its parts are joined, since Lua cannot open every path on Windows. */
export function scriptFiles(): Record<string, string> {
  const { drawings, files } = signalFiles();
  const catalogue = {
    filters: filters.map(({ id, name, menus, uniforms }) => ({
      id,
      name,
      menus: menusInOrder(menus),
      uniforms: tabulate(menus, uniforms),
    })),
    signal_source: { id: signalSource.id, name: signalSource.name, menus: menusInOrder(signalSource.menus), drawings },
  };
  const parts = ['host', 'filters', 'signal-source'].map((name) =>
    readFileSync(new URL(`../../lua/${name}.lua`, import.meta.url), 'utf8'),
  );
  const head = `-- Studioswing for OBS Studio. Add this file in Tools > Scripts.\n\nlocal catalogue = ${toLua(catalogue)}\n`;
  return {
    [scriptName]: [head, ...parts].join('\n'),
    ...Object.fromEntries([...filters, signalSource].map(({ id, shader }) => [`shaders/${id}.effect`, shader])),
    ...files,
  };
}
