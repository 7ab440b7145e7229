// What a step did, in a few words each: the chips beside a line of source.
import { el } from "./dom.js";

const maxHeadersNamed = 2;

export function chips(step, trace) {
  return labels(step, trace).map(({ text, tone }) => el("span.chip", { classes: [tone], title: text }, text));
}

// Each label has a text, and a tone that picks its colour.
export function labels(step, trace) {
  // By text, so that no label appears twice.
  const found = new Map();
  const add = (text, tone) => found.set(text, { text, tone });

  if (step.exception === "thrown") {
    add("✕ threw", "thrown");
  } else if (step.exception === "caught") {
    add("caught it", "thrown");
  }

  if (trace.cacheHit && step.turnedBack && step.pass === 1) {
    add("cache hit", "turn");
  }

  // Many headers become a count.
  const headerCount = step.changes.filter((change) => change.kind === "header").length;
  const countsHeaders = headerCount > maxHeadersNamed;
  for (const change of step.changes) {
    const text = describe(change);
    const isCounted = countsHeaders && change.kind === "header";
    const isOnWayIn = change.phase === "in" || change.phase === "again";
    if (change.kind === "status" && trace.causes.length > 0) {
      // The colour of the way out would read as a success.
      add(text, "has-cause");
    } else if (text && !isCounted) {
      add(text, isOnWayIn ? "in" : "out");
    }
  }

  if (countsHeaders) {
    add(`${headerCount} headers`, "out");
  }

  if (step.events.some((event) => event.kind === "routing")) {
    add("hidden routing", "in");
  }

  return [...found.values()];
}

function describe({ kind, name, from, to }) {
  switch (kind) {
    case "header":
      return to == null ? `−${name}` : `+${name}`;
    case "cookie":
      return `cookie ${name}`;
    case "endpoint":
      return to ? shortEndpointName(to) : "no endpoint";
    case "route":
      // Too long for a chip. The step's details show it.
      return null;
    case "body":
      // "900 bytes" and "300 bytes" become "900 → 300 bytes".
      return from ? `${parseInt(from)} → ${to}` : to;
    default:
      return `${kind} ${to || "cleared"}`;
  }
}

// "Shop.Home.HomeController.Index (Shop)" becomes "HomeController.Index".
function shortEndpointName(displayName) {
  const withoutAssembly = displayName.replace(/ \(.*/, "");
  return withoutAssembly.split(".").slice(-2).join(".");
}
