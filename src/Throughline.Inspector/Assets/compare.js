// Two traces side by side. What differs comes first, and what is alike is folded away.
import { chips, labels } from "./changes.js";
import { el } from "./dom.js";
import { countOf, letter, milliseconds, ownTime, statusOf } from "./format.js";
import { requestLine, summaryWithoutCause } from "./summary.js";

// These differ between any two requests, so they tell nothing.
const alwaysDifferent = /^(date|pipeline-trace|pipeline-tag|server-timing|traceparent|x-request-id)$/i;

export function comparison(pipeline, left, right) {
  const stages = pipeline.stages.map((stage, index) => compareStage(stage, index, left, right));
  const different = stages.filter((stage) => stage.differs);
  const alike = stages.filter((stage) => !stage.differs);
  const hasCause = left.causes.length > 0 || right.causes.length > 0;

  return [
    el("p.lead", null, verdict(different, left, right)),
    table(left, right, [
      group("Outcome", [
        pairRow("Result", result(left), result(right)),
        hasCause && pairRow("Why", causes(left), causes(right)),
      ]),
      group("Stages that differ", different.map((stage) => stageRow(stage, left, right))),
      group("Request headers that differ", headerRows(left.requestHeaders, right.requestHeaders)),
      group("Response headers that differ", headerRows(left.responseHeaders, right.responseHeaders)),
    ]),
    alike.length > 0 && el("details.notes.alike", null,
      el("summary", null, `${countOf(alike.length, "stage")} did the same in both`),
      table(left, right, el("tbody", null, alike.map((stage) => stageRow(stage, left, right))))),
  ];
}

function verdict(different, left, right) {
  if (different.length === 0) {
    return "No stage treated these two differently.";
  }

  const onlyOneRan = (stage) => (stage.leftSteps.length === 0) !== (stage.rightSteps.length === 0);
  const ranInOne = different.filter(onlyOneRan).length;
  return [
    left.status !== right.status
      && [letter("A"), `got ${left.status}, and `, letter("B"), `got ${right.status}. `],
    left.answeredBy !== right.answeredBy && [whoAnswered("A", left), whoAnswered("B", right)],
    "The first stage to differ is ", el("b", null, different[0].name), ".",
    ranInOne > 0 && ` ${countOf(ranInOne, "stage")} ran for only one of them.`,
  ];
}

function whoAnswered(name, trace) {
  const outcome = trace.complete ? `was answered by ${trace.answeredBy ?? "no stage"}` : "is still running";
  return [letter(name), `${outcome}. `];
}

function compareStage({ name }, index, left, right) {
  const leftSteps = left.steps.filter((step) => step.stage === index);
  const rightSteps = right.steps.filter((step) => step.stage === index);
  const differs = asText(leftSteps, left) !== asText(rightSteps, right);
  return { name, leftSteps, rightSteps, differs };
}

// A stage that only lets the request through does the same, however many passes there are.
function asText(steps, trace) {
  const textsOf = (step) => labels(step, trace).map((label) => label.text);
  const deeds = steps.map((step) => JSON.stringify([step.turnedBack, textsOf(step)]));
  return [...new Set(deeds)].join();
}

function table(left, right, groups) {
  const heading = (name, trace) => el("th", { scope: "col" },
    letter(name),
    el("a", { href: `#trace=${trace.id}` }, requestLine(trace)),
    el("small", null, `sent at ${timeOfDay(trace.startedAt)}`));
  const headings = el("tr", null,
    el("th", { scope: "col" }, el("span.unseen", null, "What is compared")),
    heading("A", left),
    heading("B", right));

  return el("table.comparison", null, el("thead", null, headings), groups);
}

function timeOfDay(moment) {
  const format = { hour: "2-digit", minute: "2-digit", second: "2-digit", fractionalSecondDigits: 3 };
  return new Date(moment).toLocaleTimeString([], format);
}

function group(title, rows) {
  const heading = el("tr.group", null, el("th", { scope: "rowgroup", colspan: 3 }, title));
  return rows.length > 0 && el("tbody", null, heading, rows);
}

function pairRow(name, left, right) {
  return el("tr", null, el("th", { scope: "row" }, name), el("td", null, left), el("td", null, right));
}

function result(trace) {
  if (!trace.complete) {
    return "Still running.";
  }

  return [statusOf(trace), ` in ${milliseconds(trace.totalMs)}. `, summaryWithoutCause(trace)];
}

function causes(trace) {
  const messages = trace.causes.map((cause) => el("div", null, cause.message));
  return messages.length > 0 ? messages : el("span.never", null, "no cause found");
}

function headerRows(left, right) {
  const valueIn = (headers, name) => headers
    .filter((header) => header.name.toLowerCase() === name.toLowerCase())
    .map((header) => header.value)
    .join(", ");
  const shown = (value) => (value ? el("code", null, value) : el("span.never", null, "absent"));

  const names = new Map([...left, ...right].map(({ name }) => [name.toLowerCase(), name]));
  return [...names.values()]
    .filter((name) => !alwaysDifferent.test(name) && valueIn(left, name) !== valueIn(right, name))
    .map((name) => pairRow(name, shown(valueIn(left, name)), shown(valueIn(right, name))));
}

function stageRow({ name, leftSteps, rightSteps, differs }, left, right) {
  return el("tr", { classes: [differs && "differs"] },
    el("th", { scope: "row" }, name),
    stepsCell(leftSteps, left),
    stepsCell(rightSteps, right));
}

function stepsCell(steps, trace) {
  if (steps.length === 0) {
    return el("td.never", null, "never ran");
  }

  const turnedBack = steps.some((step) => step.turnedBack);
  const content = el("span.cell", null,
    el("span.own-time", null, ownTime(steps)),
    steps.length > 1 && el("span.chip.in", null, `ran ${steps.length} times`),
    turnedBack && el("span.chip", null, "turned back"),
    steps.map((step) => chips(step, trace)));

  return el("td", { classes: [turnedBack && "turning"] }, content);
}
