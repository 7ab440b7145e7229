import { keepResponse, readResponse } from "./exchange.js";

// The inspector's own path, such as "/_pipeline". This script is served from the folder below it.
export const root = new URL("..", import.meta.url).pathname.replace(/\/$/, "");

// The app's own path, with a slash at its end.
export const appRoot = root.replace(/_pipeline$/, "");

const timeLimitMs = 30_000;

// Reads from the inspector's API. Returns null if it refuses, or has no such thing.
export async function get(path) {
  const response = await fetch(`${root}/api/${path}`, { redirect: "manual" });
  return response.ok ? response.json() : null;
}

// Sends a request to the app and returns the id of its trace.
export async function send(path, { method, headers = [], body, credentials } = {}) {
  const url = URL.canParse(path, location.origin) ? new URL(path, location.origin) : null;
  if (url?.origin !== location.origin || url.username || url.password) {
    throw new Error("Only a path in this app can be sent.");
  }

  // The id is in a response header, but a script cannot read a redirect's headers.
  // So the request carries a random tag, by which its trace is found.
  const tag = Math.random().toString(36).slice(2);
  const allHeaders = withDefaultHeaders(headers, tag);
  await packForbiddenHeaders(allHeaders);

  let failure = null;
  let isRefused = false;
  let received = null;
  try {
    const response = await fetch(url, {
      method,
      headers: allHeaders,
      body,
      credentials,
      redirect: "manual",
      cache: "no-store",
      signal: AbortSignal.timeout(timeLimitMs),
    });

    isRefused = response.headers.has("Pipeline-Refused");
    received = await readResponse(response);
  } catch (error) {
    failure = error;
  }

  if (isRefused) {
    throw new Error(`The request was not sent to the app. ${received.text}`);
  }

  // Even a response that broke off has a trace.
  const traces = await getOrExplain("traces");
  const trace = traces.find((candidate) => candidate.tag === tag);
  if (!trace) {
    throw new Error(whyNoTrace(failure));
  }

  keepResponse(trace.id, received);
  return trace.id;
}

async function getOrExplain(path) {
  const answer = await get(path).catch(() => {
    throw new Error("The app did not answer. Is it still running?");
  });
  if (answer === null) {
    throw new Error("The inspector refused this page. Reload it, and sign in if you are asked to.");
  }

  return answer;
}

function whyNoTrace(failure) {
  if (failure?.name === "TimeoutError") {
    return `The app did not answer within ${timeLimitMs / 1000} seconds.`;
  }

  return failure
    ? "The request did not reach the app."
    : "The request has no trace. The inspector's own pages have none, nor has one that the server turns away.";
}

// A browser silently drops some headers that a script sets, such as Origin, Cookie and Host.
// They travel inside one other header, and the inspector puts them in place: see TypedHeaders.cs.
async function packForbiddenHeaders(headers) {
  const kept = new Request(root, { headers }).headers;
  const forbidden = [...headers].filter(([name]) => !kept.has(name) || name === "user-agent");
  if (forbidden.length > 0) {
    headers.set("Pipeline-Headers", new URLSearchParams(forbidden).toString());
    headers.set("Pipeline-Ticket", await getOrExplain("ticket"));
  }
}

function withDefaultHeaders(headers, tag) {
  const all = new Headers({
    "Accept": "text/html, */*",

    // A harmless value. With none, a browser that skips its own cache sends "no-cache", which would
    // skip the server's cache too.
    "Cache-Control": "no-transform",
    "Pipeline-Tag": tag,
  });

  for (const [name, value] of new Headers(headers)) {
    all.set(name, value);
  }

  return all;
}
