import { el } from "./dom.js";

export function milliseconds(value) {
  const decimals = value < 10 ? 2 : 0;
  return `${value.toFixed(decimals)} ms`;
}

// The time that some steps took themselves, without what they called.
export function ownTime(steps) {
  return milliseconds(steps.reduce((sum, step) => sum + step.selfMs, 0));
}

// "1 stage", "2 stages".
export function countOf(count, noun, plural = `${noun}s`) {
  return count === 1 ? `1 ${noun}` : `${count} ${plural}`;
}

// A trace's status, coloured by its first digit. A request that is still running has the status 0.
// A trace has "causes" and a row of the list has "cause". With either, a status never looks like a success.
export function statusOf({ status, cause, causes }) {
  const text = String(status);
  const hasCause = Boolean(cause) || causes?.length > 0;
  return el("span.status", { classes: [`s${text[0]}`, hasCause && "has-cause"] }, status ? text : "…");
}

// No stage gives the 404 of a request that runs off the end of the pipeline.
export function answererOf(trace) {
  return trace.answeredBy ?? "no stage answered";
}

// The path and query as people write them: "/a%C3%B1o" becomes "/año".
export function addressOf(trace) {
  const escapesBeyondAscii = /(%[89a-f][0-9a-f])+/gi;
  return (trace.path + trace.query).replace(escapesBeyondAscii, decodeLetters);
}

// Any other character stays escaped, because it may be invisible or turn the text around.
function decodeLetters(escapes) {
  try {
    const text = decodeURIComponent(escapes);
    return /^[\p{Letter}\p{Mark}\p{Number}]+$/u.test(text) ? text : escapes;
  } catch {
    return escapes;
  }
}

// Unicode has two ways to write a letter such as "ñ".
export function comparable(text) {
  return text.normalize().toLowerCase();
}

// The words of a filter, ready to be looked for in comparable text.
export function wordsOf(filter) {
  return comparable(filter).split(/\s+/).filter(Boolean);
}

// "A" or "B": the name of one of two compared traces.
export function letter(name) {
  return [el("b.letter", null, name), " "];
}
