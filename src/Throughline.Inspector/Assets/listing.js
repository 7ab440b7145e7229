// The app's source, with what one request did on each line.
import { about } from "./about.js";
import { chips } from "./changes.js";
import { el } from "./dom.js";
import { ownTime } from "./format.js";
import { highlight } from "./highlight.js";
import { findLanes, rail } from "./lanes.js";
import { filesOf, layOutRows } from "./rows.js";
import { ownTimeBar, stepDetails } from "./step.js";

// With no trace, it shows the pipeline alone.
// wholeFile: also shows the lines that add no stage.
// openTurn: opens the details of each line where the request turned back.
// showCauses: shows and marks each line that a cause names.
export function listing(pipeline, trace, { wholeFile = false, openTurn = true, showCauses = true } = {}) {
  const steps = trace?.steps ?? [];
  const causes = showCauses && trace ? trace.causes : [];
  const allRows = layOutRows(pipeline, trace);
  for (const row of allRows) {
    row.causeSource = causes.find(({ source }) => source && isAt(row, source, pipeline))?.source;
  }

  const isShown = (row) => wholeFile || row.stage != null || row.leadsTo.length > 0 || row.causeSource;
  const rows = allRows.filter(isShown);
  for (const row of rows) {
    row.steps = steps.filter((step) => step.stage === row.stage);
    row.turnedBack = row.steps.some((step) => step.turnedBack);
    row.state = stateOf(row, pipeline, trace);
  }

  const lanes = findLanes(rows, steps);
  const items = rows.map((row, rowIndex) => {
    const cells = [
      rail(lanes, row, rowIndex),
      el("span.number", null, row.number),
      textCell(row, pipeline, trace, wholeFile),
      row.steps.length > 0 && timeCell(row, trace),
    ];
    const details = row.stage != null && el("div.opened", null,
      rail(lanes, row, rowIndex, { isBelowLine: true }),
      el("div.inside", null, about(pipeline, row), row.steps.map((step) => stepDetails(step, trace))));
    return listItem(row, cells, details, openTurn);
  });

  return el("ol.listing", { style: { "--lanes": Math.max(1, lanes.length) } }, items);
}

// Whether the listing has this line of source, given as { file, line }.
export function hasLine(pipeline, trace, source) {
  return layOutRows(pipeline, trace).some((row) => isAt(row, source, pipeline));
}

// Moves the view and the keyboard's focus to a cause's line, in the listing inside the container.
export function goToLine(container, source) {
  const rows = [...container.querySelectorAll("[data-cause]")];
  const row = rows.find((candidate) => candidate.dataset.cause === placeOf(source));
  row.scrollIntoView({ block: "center" });
  row.focus({ preventScroll: true });
}

function isAt(row, { file, line }, pipeline) {
  return row.number === line && filesOf(pipeline)[row.file].name === file;
}

function placeOf({ file, line }) {
  return `${file}:${line}`;
}

function stateOf(row, pipeline, trace) {
  if (row.stage == null) {
    const wasReached = (index) => !trace?.complete || trace.steps.some((step) => step.stage === index);
    return row.leadsTo.some(wasReached) ? "leads" : "plain";
  }

  if (!trace?.complete) {
    return "idle";
  }

  if (row.steps.length > 0) {
    return "ran";
  }

  return isInUntakenBranch(pipeline, row.stage, trace) ? "untaken" : "skipped";
}

function isInUntakenBranch(pipeline, index, trace) {
  const { name, parent } = pipeline.stages[index];
  if (parent == null) {
    return trace.untaken.includes(name);
  }

  // Stages in branches often share a name, so this goes by whether any stage of that branch ran.
  return !trace.steps.some((step) => pipeline.stages[step.stage].parent === parent);
}

function listItem(row, cells, details, openTurn) {
  // A "ghost" row is no line of the source.
  const attributes = {
    classes: [row.state, row.turnedBack && "turning", !row.number && "ghost", row.depth > 0 && "nested"],
    style: { "--nesting": row.depth },
    "data-line": row.number,
    "data-cause": row.causeSource && placeOf(row.causeSource),
    tabindex: row.causeSource && -1,
  };
  if (!details) {
    return el("li", attributes, el("div.line", null, cells));
  }

  const isOpen = openTurn && row.turnedBack;
  return el("li", attributes, el("details", { open: isOpen }, el("summary.line", null, cells), details));
}

function textCell(row, pipeline, trace, wholeFile) {
  // In the whole file, a row that is no source lines up with the line that it stands under.
  const indent = row.number ? "" : row.caller?.text.match(/^\s*/)[0] ?? "";
  const code = wholeFile ? indent + row.text : row.text.trim();
  const stage = pipeline.stages[row.stage];

  // A line of source does not tell the name of a lambda.
  const needsName = row.number && stage?.kind === "Inline" && !code.includes(stage.name);

  // What is "unseen" is for screen readers. It says what the colours show.
  return el("span.text", null,
    el("code", null, highlight(code)),
    row.causeSource && el("span.chip.blamed", null, "cause"),
    row.opens && el("span.opens", null, row.opens),
    needsName && el("span.names", null, stage.name),
    row.state === "untaken" && el("span.names", null, "not on this request's way"),
    row.state === "skipped" && el("span.unseen", null, "never ran"),
    row.turnedBack && el("span.unseen", null, "turned back here"),
    row.steps.map((step) => chips(step, trace)));
}

function timeCell(row, trace) {
  return el("span.time", null, el("span.track", null, ownTimeBar(row.steps, trace)), ownTime(row.steps));
}
