// The list of recent requests, at the side of the inspector's page.
import { el, find } from "./dom.js";
import { addressOf, answererOf, comparable, countOf, letter, milliseconds, statusOf, wordsOf } from "./format.js";
import { requestLine } from "./summary.js";

const maxListed = 50;
const assetPath = /\.(css|js|map|svg|png|jpe?g|gif|webp|ico|woff2?)$/;

// What the list showed when it was last drawn, as text.
let lastDrawn = null;

// allTraces: newest first.
export function drawRecent(allTraces, selection) {
  const { traces, hiddenNote } = chooseListed(allTraces, selection);

  // Redrawing takes the keyboard's place away. So it happens only on a change, and puts the focus back.
  const toDraw = JSON.stringify([traces, hiddenNote, selection, filterWords()]);
  if (toDraw === lastDrawn) {
    return;
  }

  lastDrawn = toDraw;
  const focusedAddress = document.activeElement.closest("#recent a")?.getAttribute("href");

  const items = traces.map((trace) => listItem(trace, selection));
  if (items.length === 0) {
    items.push(el("li.nothing", null, filterWords().length > 0 ? "None matches the filter." : "None yet."));
  }

  find("#recent").replaceChildren(...items);
  find("#hidden-rows").textContent = hiddenNote;

  const focused = allLinks().find((link) => link.getAttribute("href") === focusedAddress);
  const current = focused ?? find("#recent [aria-current]");
  makeTabStop(current?.closest("li") ?? items[0]);
  focused?.focus();
}

// Tab stops at one row only, so that it gets past a long list. These keys reach the other rows.
export function moveInList(event) {
  const row = event.target.closest("li");
  const rowsByKey = {
    ArrowUp: row?.previousElementSibling,
    ArrowDown: row?.nextElementSibling,
    Home: find("#recent").firstElementChild,
    End: find("#recent").lastElementChild,
  };

  const next = rowsByKey[event.key];
  if (next) {
    event.preventDefault();
    makeTabStop(next);
    next.querySelector("a")?.focus();
  }
}

function makeTabStop(row) {
  for (const link of allLinks()) {
    link.tabIndex = row.contains(link) ? 0 : -1;
  }
}

function allLinks() {
  return [...document.querySelectorAll("#recent a")];
}

// An asset is left out unless it is asked for, is selected or has a cause.
function chooseListed(allTraces, { traceId, otherId }) {
  const words = filterWords();
  const matching = allTraces.filter((trace) => words.every((word) => matches(trace, word)));

  const showsAssets = find("#assets").checked;
  const standsOut = (trace) => trace.cause || trace.id === traceId || trace.id === otherId;
  const wanted = matching.filter((trace) => showsAssets || !assetPath.test(trace.path) || standsOut(trace));

  const slowestFirst = find("#sort").value === "slowest";
  if (slowestFirst) {
    wanted.sort((one, other) => other.totalMs - one.totalMs);
  }

  const traces = wanted.slice(0, maxListed);
  const filteredCount = allTraces.length - matching.length;
  const assetCount = matching.length - wanted.length;
  const surplusCount = wanted.length - traces.length;
  const reasons = [
    filteredCount > 0 && `${filteredCount} by the filter`,
    assetCount > 0 && countOf(assetCount, "asset"),
    surplusCount > 0 && `${surplusCount} ${slowestFirst ? "faster" : "older"}`,
  ].filter(Boolean);

  const share = `${allTraces.length - traces.length} of ${allTraces.length}`;
  return { traces, hiddenNote: reasons.length > 0 ? `${share} hidden: ${reasons.join(", ")}.` : "" };
}

function filterWords() {
  return wordsOf(find("#filter").value);
}

// A word may be part of anything that the row shows, or of the address as it was sent.
// "4xx" stands for every status that begins with 4, and "why" finds the rows with a cause.
function matches(trace, word) {
  const statusClass = `${String(trace.status)[0]}xx`;
  const texts = [
    trace.status,
    trace.method,
    addressOf(trace),
    trace.path + trace.query,
    outcomeOf(trace),
    trace.answeredBy,
    trace.cause && `Why: ${trace.cause}`,
  ];
  return word === statusClass || comparable(texts.join(" ")).includes(word);
}

function listItem(trace, { traceId, otherId }) {
  const isSelected = trace.id === traceId || trace.id === otherId;
  const link = el("a.pick", { href: `#trace=${trace.id}`, "aria-current": isSelected && "true" },
    statusOf(trace),
    el("span.path", null, requestLine(trace)),
    el("small", null, isSelected && otherId && letter(trace.id === traceId ? "A" : "B"), outcomeOf(trace)),
    trace.cause && el("small.why", { title: trace.cause }, el("b", null, "Why: "), trace.cause));

  const canCompare = traceId !== null && trace.id !== traceId;
  const compareAddress = `#trace=${traceId}&with=${trace.id}`;
  return el("li", { classes: [trace.cause && "has-cause"] },
    link,
    canCompare && el("a.versus", { href: compareAddress }, "Compare"));
}

function outcomeOf(trace) {
  if (!trace.complete) {
    return "running";
  }

  return `${milliseconds(trace.totalMs)} · ${trace.cacheHit ? "cache hit" : answererOf(trace)}`;
}
