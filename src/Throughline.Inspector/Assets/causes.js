// Why a request got its answer: the fact, the fix, the line, and where to read on.
import { readOn } from "./about.js";
import { el } from "./dom.js";
import { goToLine, hasLine } from "./listing.js";

// The causes come most likely first. They lead to the listing that shares a parent with them.
export function causeList(pipeline, trace) {
  const items = trace.causes.map((cause) => causeItem(cause, pipeline, trace));
  return items.length > 0 && el("ol.causes", { "aria-label": "Causes" }, items);
}

function causeItem({ kind, stage, message, fix, source, link }, pipeline, trace) {
  return el("li.cause", null,
    el("p.message", null, el("b", null, "Why"), el("span", null, message)),
    fix && el("p.fix", null, el("b", null, "Fix"), el("span", null, fix)),
    el("p.where", null,
      source && place(source, pipeline, trace),
      link && readOn(link),
      el("span", null, stage && `${stage} · `, el("code", null, kind))));
}

function place(source, pipeline, trace) {
  const text = el("code", null, `${source.file}:${source.line}`);
  if (!hasLine(pipeline, trace, source)) {
    return text;
  }

  const onclick = (event) => goToLine(event.target.closest(".causes").parentElement, source);
  return el("button.link", { type: "button", title: "Show this line in the listing", onclick }, text);
}
