export const root = new URL("..", import.meta.url).pathname.slice(0, -1);

export async function get(path) {
  const response = await fetch(`${root}/api/${path}`, { redirect: "manual" });
  return response.ok ? response.json() : null;
}

// Sends a request to the app and returns the id of its trace. A redirect's headers are hidden from scripts, hence the tag.
export async function send(path, { headers, ...options } = {}) {
  const url = new URL(path, location.origin);
  if (url.origin !== location.origin) throw new Error("Only a path in this app can be sent.");

  // Going round the browser's cache adds "no-cache", which would skip the server's too, unless the header is already there.
  const tag = Math.random().toString(36).slice(2);
  const all = new Headers({ "Accept": "text/html, */*", "Cache-Control": "no-transform", "Pipeline-Tag": tag });
  new Headers(headers).forEach((value, name) => all.set(name, value));
  try {
    await (await fetch(url, { ...options, headers: all, redirect: "manual", cache: "no-store", signal: AbortSignal.timeout(30_000) })).arrayBuffer();
  } catch (failure) {
    // A response that broke off still has a trace.
    if (!(await get("traces"))?.some((trace) => trace.tag === tag)) throw failure;
  }

  const trace = (await get("traces"))?.find((each) => each.tag === tag);
  if (!trace) throw new Error("The request was not traced.");
  return trace.id;
}
