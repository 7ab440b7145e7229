// The bar at the foot of the app's own pages. Import this when the page's Server-Timing header has
// a "pipeline" entry, and pass attach() that entry's description: the id of the page's trace.
import { get, root, send } from "./api.js";
import { el } from "./dom.js";
import { answererOf, milliseconds } from "./format.js";

export async function attach(id, { label = "Trace of this page", cacheHit = "cache hit" } = {}) {
  // A link marked data-pipeline-try leads to the trace of its request instead of the response.
  for (const link of document.querySelectorAll("a[data-pipeline-try]")) {
    link.addEventListener("click", (event) => openTraceOf(link, event));
  }

  // What is marked data-pipeline-only appears, and gets its address if it names one.
  for (const element of document.querySelectorAll("[data-pipeline-only]")) {
    element.hidden = false;
    if (element.dataset.pipelineOnly) {
      element.href = root + element.dataset.pipelineOnly;
    }
  }

  // What is marked data-pipeline-link becomes a link to that page of the inspector.
  for (const placeholder of document.querySelectorAll("[data-pipeline-link]")) {
    const link = document.createElement("a");
    link.href = root + placeholder.dataset.pipelineLink;
    link.className = placeholder.className;
    link.append(...placeholder.childNodes);
    placeholder.replaceWith(link);
  }

  const trace = await get(`traces/${id}`);
  if (!trace) {
    return;
  }

  const answeredBy = trace.cacheHit ? cacheHit : answererOf(trace);
  const summary = ` ${trace.status} · ${milliseconds(trace.totalMs)} · ${answeredBy}`;
  const link = el("a", { href: `${root}#trace=${id}` }, el("b", null, label), summary);
  document.head.append(el("link", { rel: "stylesheet", href: `${root}/assets/bar.css` }));
  document.body.append(el("aside.pipeline-bar", { "aria-label": label }, link));
}

async function openTraceOf(link, event) {
  const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey;
  if (opensElsewhere) {
    return;
  }

  event.preventDefault();
  try {
    const traceId = await send(link.href);
    location.href = `${root}#trace=${traceId}`;
  } catch {
    location.href = link.href;
  }
}
