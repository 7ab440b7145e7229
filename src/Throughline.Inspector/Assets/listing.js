import { bar, chips, details } from "./changes.js";
import { el, ms } from "./dom.js";

function highlight(text) {
  const tokens = /(\/\/.*)|("(?:\\.|[^"\\])*")|\b(var|await|async|if|else|return|using|new|true|false|null|public|void|class)\b|(?<=\.)((?:Use|Map|Run)\w*)/g;
  const parts = [];
  let at = 0;
  for (const match of text.matchAll(tokens)) {
    parts.push(text.slice(at, match.index), el(`span.${["comment", "string", "keyword", "call"][match.slice(1).findIndex(Boolean)]}`, null, match[0]));
    at = match.index + match[0].length;
  }
  return [...parts, text.slice(at)];
}

// One row a line of source. A stage with no line of its own gets a row where it takes effect.
function layOut(pipeline, trace) {
  const lines = pipeline.lines ?? [];
  const rows = [];
  let written = 0;
  const writeUpTo = (line) => { while (written < line) rows.push({ number: ++written, text: lines[written - 1], stages: [] }); };
  const anchors = pipeline.stages.map((stage) => stage.anchor).filter(Boolean);
  writeUpTo(Math.min(lines.length, ...anchors.map((line) => line - 1)));

  pipeline.stages.forEach((stage, index) => {
    const mapped = stage.kind === "Endpoint" && trace?.endpointLine > written && trace.steps.some((step) => step.stage === index && step.pass === 1);
    const line = lines.length ? (mapped ? trace.endpointLine : stage.anchor) : null;
    if (line > written) writeUpTo(line);
    if (line && rows.at(-1)?.number === line) {
      rows.at(-1).stages.push(index);
    } else {
      const where = stage.implicit ? "added by the host" : stage.source && `${stage.source.file}:${stage.source.line}`;
      rows.push({ text: `${stage.parent == null ? "" : "    "}${stage.name}${where ? ` // ${where}` : ""}`, stages: [index] });
    }
  });
  writeUpTo(lines.length);
  return rows;
}

// The app's source with the request's way drawn on it: down the left of each lane, round at the stage that answered, and back up.
export function listing(pipeline, trace, { wholeFile = false, inside = true } = {}) {
  const rows = layOut(pipeline, trace).filter((row) => wholeFile || row.stages.length);
  rows.forEach((row) => (row.steps = trace?.steps.filter((step) => row.stages.includes(step.stage)) ?? []));
  const lanes = [...new Set(trace?.steps.map((step) => step.pass))].slice(0, 3).map((pass) => {
    const visits = rows.map((row) => row.steps.some((step) => step.pass === pass));
    return { pass, first: visits.indexOf(true), last: visits.lastIndexOf(true) };
  });

  return el("ol.listing", { style: { "--lanes": Math.max(1, lanes.length) } }, rows.map((row, at) => {
    const { steps } = row;
    const turns = steps.some((step) => step.turnedBack);
    const state = !row.stages.length ? "plain" : !trace ? "idle" : steps.length ? "ran" : "skipped";
    const rail = lanes.map(({ pass, first, last }) => {
      const here = steps.filter((step) => step.pass === pass);
      const failed = here.some((step) => step.exception === "thrown" || step.exception === "passed");
      return el(`span.lane.${at < first || at > last ? "" : at === last ? "turn" : here.length ? "stop" : "through"}.${failed ? "failed" : ""}`);
    });
    const line = [
      el("span.rail", { "aria-hidden": "true" }, rail),
      el("span.number", null, row.number),
      el("span.text", null,
        el("code", null, highlight(wholeFile ? row.text : row.text.trim())),
        row.stages.length > 1 || (row.number && pipeline.stages[row.stages[0]]?.kind === "Inline")
          ? el("span.names", null, row.stages.map((index) =>
            [el(trace && !steps.some((step) => step.stage === index) ? "s" : "span", null, pipeline.stages[index].name), " "])) : null,
        state === "skipped" && el("span.unseen", null, "never ran"),
        turns && el("span.unseen", null, "turned back here"),
        steps.map((step) => chips(step, trace))),
      steps.length > 0 && el("span.time", null,
        el("span.track", null, steps.map((step) => bar(step, trace, step.turnedBack ? "own" : ""))),
        ms(steps.reduce((sum, step) => sum + step.selfMs, 0))),
    ];

    return el(`li.${state}.${turns ? "turning" : ""}.${row.number ? "" : "ghost"}`, { "data-line": row.number }, steps.length
      ? el("details", { open: inside && turns }, el("summary.line", null, line), steps.map((step) => details(step, trace)))
      : el("div.line", null, line));
  }));
}
