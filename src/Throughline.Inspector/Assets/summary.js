import { el, ms, status } from "./dom.js";

export const request = (trace) => [el("b", null, trace.method), " ", trace.path + trace.query];

// The trace in a sentence or two.
export function story(trace) {
  if (!trace.complete) return el("p.story", null, "This request is still running.");
  const failure = trace.exception;
  return [
    el("p.story", null,
      status(trace.status), ` in ${ms(trace.totalMs)}. `,
      trace.answeredBy && ["Answered by ", el("b", null, trace.answeredBy), trace.cacheHit && " from its cache", ". "],
      trace.answeredBy === "Endpoint" && !trace.endpoint && "No endpoint matched. ",
      trace.skipped.length > 0 && `${trace.skipped.length} ${trace.skipped.length === 1 ? "stage" : "stages"} never ran. `,
      trace.reExecuted && "Part of the pipeline ran again, in the second lane. ",
      trace.aborted && "The client hung up. ",
      trace.truncated && "The trace was cut short to bound its size."),
    failure && el("p.finding.error", null,
      el("b", null, failure.type), `: ${failure.message}`, el("br"),
      `Thrown in ${failure.thrownIn}, ${failure.caughtBy ? `caught by ${failure.caughtBy}` : "and nothing caught it"}.`, el("br"), el("code", null, failure.at)),
  ];
}
