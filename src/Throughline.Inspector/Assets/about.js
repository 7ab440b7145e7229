// What an opened line says about its middleware, whatever the request: its purpose, the comment above
// it, and where to read on.
import { appRoot } from "./api.js";
import { el } from "./dom.js";
import { filesOf } from "./rows.js";

export function about(pipeline, row) {
  const stage = pipeline.stages[row.stage];
  const note = pipeline.notes[row.stage];
  const comment = commentFor(row, filesOf(pipeline));
  const link = readOn(note?.chapter) || readOn(note?.docs);

  return el("div.about", null,
    el("p", null, el("b", null, stage.name), " ", note?.purpose, " ", link),
    comment && el("blockquote", null, comment),
    el("p.where", null, origin(stage, row, filesOf(pipeline))));
}

function origin(stage, row, files) {
  const showsEndpoint = stage.kind === "Endpoint" && row.number && row.number !== stage.source?.line;
  if (showsEndpoint) {
    return `This request's endpoint was mapped in ${files[row.file].name}, line ${row.number}.`;
  }

  if (stage.source) {
    return `Added in ${stage.source.file}, line ${stage.source.line}.`;
  }

  return stage.implicit && "Added by the host or a startup filter, not by a line here.";
}

// A link to a path in the app, or to a web page. Any other address gives none.
export function readOn(address) {
  if (address?.startsWith("/")) {
    return el("a", { href: appRoot + address.replace(/^[/\\]+/, "") }, "Read this app's chapter");
  }

  if (address?.startsWith("https://learn.microsoft.com/")) {
    return el("a", { href: address, rel: "noreferrer", target: "_blank" }, "Read Microsoft's page");
  }

  return /^https?:\/\//.test(address) && el("a", { href: address, rel: "noreferrer" }, "Read more");
}

// A helper that adds only this stage is usually explained where it is called.
function commentFor(row, files) {
  const comment = row.number ? commentAbove(files[row.file].lines ?? [], row.number) : "";
  const callerSpeaksForIt = row.caller && (!row.number || row.caller.leadsTo.length === 1);
  return comment || (callerSpeaksForIt && commentFor(row.caller, files));
}

// Reads upwards, as far as the first line that is no comment.
function commentAbove(lines, number) {
  const commentStart = /^\s*(\/\/+|\/\*+|\*\/?)/;
  const above = lines.slice(0, number - 1);
  const first = above.findLastIndex((line) => !commentStart.test(line)) + 1;
  const texts = above.slice(first).map((line) => line.replace(commentStart, "").replace(/\*\/\s*$/, ""));
  return texts.map((text) => text.trim()).join(" ").trim();
}
