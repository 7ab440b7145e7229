import { chips, labels } from "./changes.js";
import { el, ms } from "./dom.js";
import { request, story } from "./summary.js";

// Two traces side by side, one row a stage. A row is marked where they part ways.
export function comparison(pipeline, traces) {
  const rows = pipeline.stages.map((stage, index) => {
    const visits = traces.map((trace) => trace.steps.filter((step) => step.stage === index));
    const [left, right] = visits.map((steps, side) => JSON.stringify(steps.map((step) => labels(step, traces[side]))));
    return el(`tr.${left === right ? "" : "differs"}`, null,
      el("th", { scope: "row" }, stage.name, left !== right && el("span.unseen", null, " (differs)")),
      visits.map((steps, side) => steps.length
        ? el(`td.${steps.some((step) => step.turnedBack) ? "turning" : ""}`, null,
          el("span.cell", null, el("span.own-time", null, ms(steps.reduce((sum, step) => sum + step.selfMs, 0))), steps.length > 1 && el("span.chip.in", null, `ran ${steps.length} times`), steps.map((step) => chips(step, traces[side]))))
        : el("td.never", null, "never ran")));
  });

  return el("div.scroll", { tabindex: 0, role: "region", "aria-label": "Comparison" }, el("table.comparison", null,
    el("thead", null, el("tr", null, el("th", { scope: "col" }, "Stage"), traces.map((trace) => el("th", { scope: "col" }, request(trace), story(trace))))),
    el("tbody", null, rows)));
}
