// What the order check found.
import { root } from "./api.js";
import { el } from "./dom.js";
import { countOf } from "./format.js";

const severityNames = { error: "Error", warning: "Warning", note: "Note" };
const couldNotCheck = "could-not-check";
const rulesWithoutExperiment = [couldNotCheck, "unknown-rule-id", "untested-runtime"];

// Whether it tells of something that the inspector could not look at.
export function isGap(finding) {
  return finding.rule === couldNotCheck;
}

// An error or a warning. A note is only a trade-off.
export function isProblem(finding) {
  return finding.severity !== "note";
}

// Problems are shown in full. Notes, and orders that the app has given a reason for, wait behind a count.
export function findingList(findings, { linked = true, notesOpen = false } = {}) {
  const toParagraph = (finding) => paragraph(finding, linked);
  const problems = findings.filter(isProblem).map(toParagraph);
  const notes = findings.filter((finding) => !isProblem(finding) && !finding.reason).map(toParagraph);
  const choices = findings.filter((finding) => finding.reason).map(toParagraph);
  return [
    problems,
    folded(`${countOf(notes.length, "note")} on the order`, notes, notesOpen),
    folded(countOf(choices.length, "deliberate choice"), choices, false),
  ];
}

function folded(title, paragraphs, open) {
  if (paragraphs.length === 0) {
    return [];
  }

  return el("details.notes", { open }, el("summary", null, title), paragraphs);
}

function paragraph({ severity, rule, message }, linked) {
  const hasExperiment = !rulesWithoutExperiment.includes(rule);
  const reference = linked && hasExperiment
    ? el("a", { href: `${root}/lab?experiment=${rule}` }, `See ${rule} in the lab`)
    : el("code", null, rule);

  return el("p.finding", { classes: [severity, rule === couldNotCheck && "gap"] },
    el("b", null, `${severityNames[severity]}: `), message, " ", reference);
}
