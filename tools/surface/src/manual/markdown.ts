import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../workspace.js';

export interface Block {
  readonly language: string;
  readonly code: string;
}

const fence = /^( *)(`{3,}|~{3,}) *(\S*).*\n([^]*?)^\1\2$/gm;

/** The paths of the workspace's Markdown files, a new one as soon as it is saved. */
export function markdownPages(folder = ''): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    if (/^(\..*|node_modules|dist|CHANGELOG\.md|.*\.api\.md)$/.test(entry.name)) return [];
    const path = join(folder, entry.name);
    return entry.isDirectory() ? markdownPages(path) : path.endsWith('.md') ? [path] : [];
  });
}

export function readPage(path: string): string {
  return readFileSync(join(root, path), 'utf8');
}

export function blocksOf(markdown: string): Block[] {
  return [...markdown.matchAll(fence)].map(([, indent, , language, code]) => ({
    language,
    code: code.replace(new RegExp(`^${indent}`, 'gm'), ''),
  }));
}

/** What stands between backticks in the running text. */
export function spansOf(markdown: string): string[] {
  return [...markdown.replace(fence, '').matchAll(/`([^`]+)`/g)].map(([, span]) => span.replace(/\s+/g, ' '));
}
