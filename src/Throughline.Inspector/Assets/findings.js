import { root } from "./api.js";
import { el } from "./dom.js";

// Errors and warnings in full. Notes are trade-offs, so they wait behind a count.
export function findings(all, { linked = true, notesOpen = false } = {}) {
  const one = ({ severity, rule, message }) => el(`p.finding.${severity}`, null,
    el("b", null, `${severity[0].toUpperCase()}${severity.slice(1)}: `), message, " ",
    linked ? el("a", { href: `${root}/lab?experiment=${rule}` }, `See ${rule} in the lab`) : el("code", null, rule));
  const notes = all.filter((finding) => finding.severity === "note");
  return [
    all.filter((finding) => finding.severity !== "note").map(one),
    notes.length > 0 && el("details.notes", { open: notesOpen }, el("summary", null, `${notes.length} ${notes.length === 1 ? "note" : "notes"} on the order`), notes.map(one)),
  ];
}
