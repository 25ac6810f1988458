/** Asks the server that sent this page. Its refusals are sentences for the user. */
export async function ask(
  path: string,
  query: Readonly<Record<string, string>> = {},
  init?: RequestInit,
): Promise<Response> {
  const response = await fetch(`${path}?${String(new URLSearchParams(query))}`, init).catch((cause: unknown) => {
    throw new Error('The Studioswing server does not answer.\nStart it with "studioswing obs serve".', { cause });
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** The names of OBS's scenes, and of its sources that have a picture. */
export async function askSources(): Promise<string[]> {
  return (await (await ask('/api/sources')).json()) as string[];
}
