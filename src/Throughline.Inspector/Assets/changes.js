import { el, ms } from "./dom.js";

const phases = { in: "↓ on the way in", out: "↑ on the way out", again: "↻ before running again", starting: "↑ as the response started" };

function brief({ kind, name, from, to }) {
  if (kind === "header") return `${to == null ? "−" : "+"}${name}`;
  if (kind === "cookie") return `cookie ${name}`;
  if (kind === "endpoint") return to ? to.replace(/ \(.*/, "").split(".").slice(-2).join(".") : "no endpoint";
  if (kind === "route") return null;
  if (kind === "body") return from ? `${parseInt(from)} → ${to}` : to;
  return `${kind} ${to ?? "cleared"}`;
}

// What a step did, in a few words each. Many headers become a count.
export function labels(step, trace) {
  const headers = step.changes.filter((change) => change.kind === "header");
  const shown = headers.length > 2 ? step.changes.filter((change) => change.kind !== "header") : step.changes;
  const unique = (texts) => [...new Map(texts.filter(({ text }) => text).map((label) => [label.text, label])).values()];
  return unique([
    { text: { thrown: "threw", caught: "caught it" }[step.exception], tone: "bad" },
    { text: step.turnedBack && step.pass === 1 && trace.cacheHit && "cache hit", tone: "turn" },
    ...shown.map((change) => ({ text: brief(change), tone: change.phase === "in" || change.phase === "again" ? "in" : "out" })),
    { text: headers.length > 2 && `${headers.length} headers`, tone: "out" },
    { text: step.events.some((event) => event.kind === "routing") && "hidden routing", tone: "in" },
  ]);
}

export const chips = (step, trace) => labels(step, trace).map(({ text, tone }) => el(`span.chip.${tone}`, { title: text }, text));

export function bar({ startMs, totalMs }, trace, tone = "") {
  const percent = (value) => `${Math.min(100, (100 * value) / (trace.totalMs || 1))}%`;
  return el(`span.bar.${tone}`, { style: { left: percent(startMs), width: percent(totalMs) } });
}

export function details(step, trace) {
  const change = ({ kind, name, from, to, phase }) => el("li.change", null,
    el("span.when", null, phases[phase]),
    el("span", null, el("b", null, name ?? kind), " ", from != null && [el("del", null, from), " → "], to ?? "removed"));
  const event = (each) => el(`li.event.${each.kind}`, null,
    el("span.what", { style: { "--depth": each.depth } }, el("span.kind", null, each.kind), el("b", null, each.name), " ", el("span.detail", null, each.detail)),
    el("span.time", null, el("span.track", null, bar(each, trace, "own")), each.kind === "log" ? "" : ms(each.totalMs)));

  return el("div.step", null,
    el("p", null, el("b", null, step.name), step.pass > 1 && ` (pass ${step.pass})`, `: ${ms(step.selfMs)} of its own, ${ms(step.totalMs)} with what it called.`,
      !step.changes.length && " It changed nothing."),
    el("ul", null, step.changes.map(change), step.events.map(event)));
}
