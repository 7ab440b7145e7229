// One row of the Endpoints page, and what it shows when it is opened.
import { appRoot, get, root } from "./api.js";
import { el } from "./dom.js";
import { addressOf, countOf, milliseconds, statusOf } from "./format.js";

const maxTraces = 5;

const accessMeanings = {
  anonymous: "No authorization keeps out a visitor who has not signed in.",
  protected: "A visitor who has not signed in cannot reach it.",
  unknown: "The app's own code decides, or the inspector could not look.",
};

export function endpointRow(endpoint) {
  const summary = el("summary", null,
    el("span.methods", null, methodsOf(endpoint)),
    el("span.route", null, el("code", null, endpoint.route), el("small", null, hostsOf(endpoint))),
    el("span.handler", null, endpoint.handler, " ", el("small", null, sourceOf(endpoint))),
    el("span.access", { classes: [endpoint.access] }, endpoint.access),
    el("span.requires", null, endpoint.requires));

  // Drawn at each opening, so that its traces are the latest.
  const body = el("div");
  const ontoggle = ({ target }) => body.replaceChildren(...(target.open ? [opened(endpoint)] : []));
  return el("li", null, el("details", { ontoggle }, summary, body));
}

// All that a closed row shows.
export function searchTextOf(endpoint) {
  const { route, handler, access, requires } = endpoint;
  return [methodsOf(endpoint), route, hostsOf(endpoint), handler, sourceOf(endpoint), access, requires].join(" ");
}

function methodsOf({ methods }) {
  return methods.join(" ") || "any";
}

function hostsOf({ hosts }) {
  return hosts.length > 0 ? `on ${hosts.join(", ")}` : "";
}

function sourceOf({ source }) {
  return source ? `${source.file}:${source.line}` : "";
}

function opened(endpoint) {
  const traces = el("div", null, "Looking…");
  findTraces(endpoint).then((found) => traces.replaceChildren(found));

  return el("div.facts", null,
    el("dl", null,
      fact("Access", accessMeanings[endpoint.access]),
      fact("Comes from", lines(endpoint.accessFrom)),
      fact("May refuse", lines(endpoint.mayRefuse) ?? el("span.never", null, "none found")),
      fact("Try it", lines(formLinks(endpoint)) ?? "No example path could be made for this route."),
      fact("Traces", traces)),
    el("dl", null,
      fact("Kind", endpoint.kind),
      fact("CORS", endpoint.cors),
      fact("Antiforgery", endpoint.antiforgery),
      fact("Rate limit", endpoint.rateLimit),
      fact("Cache", endpoint.cache),
      fact("Timeout", endpoint.timeout)));
}

function fact(name, value) {
  return [el("dt", null, name), el("dd", null, value ?? el("span.never", null, "none"))];
}

function lines(items) {
  return items.length > 0 ? el("ul", null, items.map((item) => el("li", null, item))) : null;
}

// Each link fills in the form of the main page, and sends nothing: see fillForm in form.js.
function formLinks({ methods, examplePath }) {
  if (!examplePath) {
    return [];
  }

  const path = appRoot + examplePath.replace(/^\/+/, "");
  return (methods.length > 0 ? methods : ["GET"]).map((method) =>
    el("a", { href: `${root}#${new URLSearchParams({ method, path })}` }, `Put ${method} ${path} in the form`));
}

async function findTraces(endpoint) {
  const allTraces = await get("traces").catch(() => null);
  if (allTraces === null) {
    return "The traces could not be read. Is the app still running?";
  }

  const members = endpoint.folded ?? [endpoint];
  const traces = allTraces.filter((trace) => members.some((member) => isFor(member, trace)));
  const links = traces.slice(0, maxTraces).map(traceLink);
  const olderCount = traces.length - links.length;
  const olderNote = olderCount > 0 ? [`and ${countOf(olderCount, "older trace")}`] : [];
  return lines([...links, ...olderNote]) ?? "None among the recent requests.";
}

// Two endpoints may share a route and a handler's name, and differ only in their methods.
function isFor({ route, handler, methods }, trace) {
  const takesMethod = methods.length === 0 || methods.includes(trace.method);
  return trace.route === route && trace.handler === handler && takesMethod;
}

function traceLink(trace) {
  const time = new Date(trace.startedAt).toLocaleTimeString();
  return [
    statusOf(trace),
    " ",
    el("a", { href: `${root}#trace=${trace.id}` }, `${trace.method} ${addressOf(trace)}`),
    " ",
    el("small", null, `${time} · ${trace.complete ? milliseconds(trace.totalMs) : "running"}`),
  ];
}
