/** One of the command's own modules, which its package does not export. */
export function commandModule<Exports>(path: string): Promise<Exports> {
  return import(new URL(`dist/${path}`, import.meta.resolve('studioswing/package.json')).href) as Promise<Exports>;
}
