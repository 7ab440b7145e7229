import { el, status } from "./dom.js";
import { findings } from "./findings.js";
import { listing } from "./listing.js";
import { story } from "./summary.js";

const watching = { status: "Status", body: "Body", cached: "From the cache" };

function exchange({ request, user, status: code, headers, body, failure }) {
  return el("pre", null,
    el("span.sent", null, `${request}\n(sent by ${user === "visitor" ? "a visitor" : user})\n\n`),
    status(code), Object.entries(headers).map(([name, value]) => `\n${name}: ${value}`),
    body && `\n\n${body}`,
    failure && el("span.bad", null, `\n\nUnhandled exception: ${failure}`));
}

// One order's results: what came back, what the check says, and the last request's way through.
export function outcome(title, result, watch, differs) {
  const last = result.exchanges.at(-1);
  return el("section.outcome", { "aria-label": title },
    el("h3", null, title),
    result.startupError ? el("p.finding.error", null, el("b", null, "The app did not start. "), result.startupError) : [
      el(`p.shows.${differs ? "differs" : ""}`, null, `${watching[watch] ?? watch}: `, el("b", null, result.shows)),
      result.exchanges.map(exchange),
      el("h3", null, "Findings"),
      result.findings.length ? findings(result.findings, { linked: false, notesOpen: true }) : el("p.story", null, "None."),
      el("h3", null, "Trace"),
      story(last.trace),
      listing(result.pipeline, last.trace, { inside: false }),
    ],
    el("details", null, el("summary", null, `The whole ${result.pipeline.file}`), el("pre", null, result.pipeline.lines.join("\n"))));
}
