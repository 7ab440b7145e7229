// One order's results in the lab: what came back, what the check says, and the last request's trace.
import { causeList } from "./causes.js";
import { el } from "./dom.js";
import { findingList, isGap } from "./findings.js";
import { statusOf } from "./format.js";
import { listing } from "./listing.js";
import { story } from "./summary.js";

// An experiment watches one of these, or else the header of that name.
const watchedNames = { status: "Status", body: "Body", cached: "From the cache" };

export function outcome(title, result, { watch, differs, showFindings }) {
  const { file, lines } = result.pipeline;
  const wholeFile = el("details", null,
    el("summary", null, `The whole ${file}`),
    el("pre", null, lines.join("\n")));

  return el("section.outcome", { "aria-label": title },
    el("h3", null, title),
    result.startupError ? startupError(result) : results(result, watch, differs, showFindings),
    wholeFile);
}

function startupError(result) {
  return el("p.finding.error", null, el("b", null, "The app did not start. "), result.startupError);
}

function results(result, watch, differs, showFindings) {
  const lastTrace = result.exchanges.at(-1).trace;
  const hasCause = lastTrace.causes.length > 0;
  const watched = el("p.shows", { classes: [differs && "differs", hasCause && "has-cause"] },
    `${watchedNames[watch] ?? watch}: `,
    el("b", null, result.shows));
  const findings = result.findings.length > 0
    ? findingList(result.findings, { linked: false, notesOpen: true })
    : el("p.story", null, "None.");

  return [
    watched,
    result.exchanges.map(requestAndResponse),
    showFindings ? [el("h3", null, "Findings"), findings] : findingList(result.findings.filter(isGap)),
    el("h3", null, "Trace"),
    showFindings && causeList(result.pipeline, lastTrace),
    story(lastTrace),
    listing(result.pipeline, lastTrace, { openTurn: false, showCauses: showFindings }),
  ];
}

function requestAndResponse({ request, user, status, headers, body, failure, trace }) {
  const sender = user === "visitor" ? "a visitor" : user;
  const headerLines = Object.entries(headers).map(([name, value]) => `\n${name}: ${value}`);

  return el("pre", null,
    el("span.sent", null, `${request}\n(sent by ${sender})\n\n`),
    statusOf({ status, causes: trace.causes }),
    headerLines,
    body && `\n\n${body}`,
    failure && el("span.bad", null, `\n\nUnhandled exception: ${failure}`));
}
