// A trace in a few words.
import { el } from "./dom.js";
import { addressOf, countOf, milliseconds, statusOf } from "./format.js";

export function requestLine(trace) {
  return [el("b", null, trace.method), " ", addressOf(trace)];
}

// What happened, in a sentence or two.
export function story(trace) {
  if (!trace.complete) {
    return el("p.story", null, "This request is still running.");
  }

  const sentences = el("p.story", null,
    el("span.lead", null, summaryWithoutCause(trace), " "),
    statusOf(trace),
    ` in ${milliseconds(trace.totalMs)}. `,
    tally(trace.queries, "query", "queries"),
    tally(trace.calls, "outgoing call"),
    trace.skipped.length > 0 && `${countOf(trace.skipped.length, "stage")} never ran. `,
    trace.truncated && "The trace was cut short to bound its size.");

  const logNote = trace.logNote && el("p.story", null, el("small", null, trace.logNote));

  return [sentences, trace.exception && exceptionBox(trace.exception), logNote];
}

// A summary begins with the first cause, which the page shows in a place of its own.
export function summaryWithoutCause({ summary, causes }) {
  const message = causes[0]?.message;
  if (!message || !summary.includes(message)) {
    return summary;
  }

  return summary.slice(summary.indexOf(message) + message.length).trim();
}

function tally(work, noun, plural) {
  return work?.count > 0 && `${countOf(work.count, noun, plural)} took ${milliseconds(work.totalMs)}. `;
}

function exceptionBox({ type, message, thrownIn, caughtBy, at, inner, frames }) {
  const fate = caughtBy ? `caught by ${caughtBy}` : "and nothing caught it";

  return el("div.finding.exception", null,
    el("p", null, el("b", null, type), `: ${message}`),
    inner?.map(innerException),
    el("p", null, `Thrown in ${thrownIn}, ${fate}.`),
    frames?.length > 0
      ? el("ol.frames", { "aria-label": "The app's own stack frames" }, frames.map(frame))
      : el("code", null, at));
}

function innerException({ type, message }) {
  return el("p.inner", null, "Inner exception ", el("b", null, type), `: ${message}`);
}

function frame({ method, file, line }) {
  const place = line ? `${file}:${line}` : file;
  return el("li", null, el("code", null, `at ${method}`, file && [" in ", el("b", null, place)]));
}
