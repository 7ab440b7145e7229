// For the app's own pages. Import it when the navigation's Server-Timing has a "pipeline" entry, and pass that entry's description.
import { get, root, send } from "./api.js";
import { el, ms } from "./dom.js";

export async function attach(id, { label = "Trace of this page", cacheHit = "cache hit" } = {}) {
  // A link marked data-pipeline-try leads to the trace of its request instead of the response.
  for (const link of document.querySelectorAll("a[data-pipeline-try]")) {
    link.addEventListener("click", async (click) => {
      if (click.ctrlKey || click.metaKey || click.shiftKey) return;
      click.preventDefault();
      location.href = await send(link.href).then((trace) => `${root}#trace=${trace}`, () => link.href);
    });
  }

  // What is marked data-pipeline-only appears, and gets its address if it names one.
  for (const element of document.querySelectorAll("[data-pipeline-only]")) {
    element.hidden = false;
    if (element.dataset.pipelineOnly) element.href = root + element.dataset.pipelineOnly;
  }

  const trace = await get(`traces/${id}`);
  if (trace) {
    document.head.append(el("link", { rel: "stylesheet", href: `${root}/assets/bar.css` }));
    document.body.append(el("aside.pipeline-bar", { "aria-label": label }, el("a", { href: `${root}#trace=${id}` },
      el("b", null, label), ` ${trace.status} · ${ms(trace.totalMs)} · ${trace.cacheHit ? cacheHit : trace.answeredBy}`)));
  }
}
