// The wide part of the inspector's page: the pipeline alone, one trace on it, or two compared.
import { root } from "./api.js";
import { causeList } from "./causes.js";
import { comparison } from "./compare.js";
import { curlCopier } from "./curl.js";
import { el, find } from "./dom.js";
import { exchange } from "./exchange.js";
import { findingList, isGap, isProblem } from "./findings.js";
import { listing } from "./listing.js";
import { filesOf } from "./rows.js";
import { requestLine, story } from "./summary.js";

// The "Whole file" box keeps its tick from one trace to the next.
let wholeFile = false;

// traces: none, one or two. One that the server no longer has is null.
// findings: all that the order check has found in this app, or null if they could not be read.
export function view(pipeline, traces, findings) {
  const isGone = traces.includes(null);
  const gaps = findings?.filter(isGap) ?? [];
  const others = findings?.filter((finding) => !isGap(finding)) ?? [];
  const checkedAll = !pipeline.limitation && findings !== null && gaps.length === 0;

  return el("div", null,
    pipeline.limitation && el("p.finding.warning", null, pipeline.limitation),
    !findings && el("p.finding.warning.gap", null, "The order check's findings could not be read."),
    findingList(gaps),
    isGone && el("p.finding.note", null, "That trace is no longer kept. Send the request again."),
    content(pipeline, traces, others, checkedAll));
}

function content(pipeline, traces, findings, checkedAll) {
  const [trace, other] = traces;
  if (trace && other) {
    return twoTraces(pipeline, trace, other);
  }

  if (trace) {
    return oneTrace(pipeline, trace, findings);
  }

  return pipelineAlone(pipeline, findings, checkedAll);
}

function pipelineAlone(pipeline, findings, checkedAll) {
  const introduction = `${pipeline.stages.length} stages, in the order that a request meets them. `
    + "Open a line to see what it is for. Send a request, or pick one, to see its way through.";
  const passedCheck = checkedAll && !findings.some(isProblem);

  return [
    heading("The pipeline"),
    el("p.story", null, introduction),
    findingList(findings, { notesOpen: true }),
    passedCheck && el("p.story", null, "The order check found no error or warning."),
    source(pipeline, null),
  ];
}

function oneTrace(pipeline, trace, findings) {
  const curl = curlCopier(trace);
  const tools = el("span.tools", null,
    trace.complete && curl.button,
    downloadLink(trace, { text: "JSON", path: "", extension: "json" }),
    downloadLink(trace, { text: "Mermaid", path: "/mermaid", extension: "mmd" }));

  return [
    heading(requestLine(trace), tools),
    causeList(pipeline, trace),
    story(trace),
    curl.output,
    findingList(trace.findings),
    linkToOtherProblems(trace, findings),
    exchange(trace),
    source(pipeline, trace),
  ];
}

function twoTraces(pipeline, trace, other) {
  const back = el("a", { href: `#trace=${trace.id}` }, "Back to one");
  return [heading("Two traces compared", back), comparison(pipeline, trace, other)];
}

function heading(title, links) {
  return el("div.heading", null, el("h2.title", { tabindex: -1 }, title), links);
}

function downloadLink(trace, { text, path, extension }) {
  const fileName = `trace-${trace.id.slice(0, 8)}.${extension}`;
  return el("a", { href: `${root}/api/traces/${trace.id}${path}`, download: fileName }, text);
}

function linkToOtherProblems(trace, findings) {
  const shownRules = trace.findings.map((finding) => finding.rule);
  const others = findings.filter((finding) => isProblem(finding) && !shownRules.includes(finding.rule));
  if (others.length === 0) {
    return null;
  }

  const text = `The order check has ${others.length} more to say about this pipeline.`;
  return el("p.finding.warning", null, el("a", { href: "#" }, text));
}

// The listing, under a bar with the file's name.
function source(pipeline, trace) {
  const hasSource = filesOf(pipeline).some((file) => file.lines);
  const title = hasSource ? pipeline.file : "Stages (the source is not available)";
  const bar = el("div.file", null,
    el("b", null, title),
    hasSource && wholeFileBox(pipeline, trace),
    trace?.complete && legend(trace));

  return [bar, listing(pipeline, trace, { wholeFile })];
}

function wholeFileBox(pipeline, trace) {
  function redraw(event) {
    wholeFile = event.target.checked;
    find(".listing").replaceWith(listing(pipeline, trace, { wholeFile }));
  }

  const box = el("input", { type: "checkbox", checked: wholeFile, onchange: redraw });
  return el("label", null, box, " Whole file");
}

function legend(trace) {
  return el("span.legend", null,
    el("span.in", null, "↓ request"),
    el("span.out", null, "↑ response"),
    trace.exception && el("span.thrown", null, "⇡ exception"),
    trace.reExecuted && el("span", null, "second lane: run again"),
    el("span.bars", null, "own time"));
}
