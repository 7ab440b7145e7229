// Lights the way that this page's own request took on the drawing. The HTML may come from a cache,
// so the way is read from the trace that the Server-Timing header names.
const timings = performance.getEntriesByType("navigation")[0]?.serverTiming ?? [];
const traceId = timings.find((entry) => entry.name === "pipeline")?.description;
const trace = traceId ? await readTrace(traceId) : null;
if (trace) {
  light(document.querySelector(".map"), trace);
}

// A page can arrive a moment before its trace is complete.
async function readTrace(id) {
  const inspector = await import(new URL("../_pipeline/assets/api.js", import.meta.url));
  for (let attempt = 0; attempt < 10; attempt++) {
    const found = await inspector.get(`traces/${id}`);
    if (!found || found.complete) {
      return found;
    }

    await new Promise((resolve) => setTimeout(resolve, 200));
  }

  return null;
}

function light(map, { steps, answeredBy }) {
  const list = map.querySelector("ol");
  const rows = [...list.children];
  const rowOf = (name) => rows.find((row) => row.dataset.step === name);

  // A request that nobody answered turned back at the last stage.
  const turn = rowOf(answeredBy ?? steps.find((step) => step.turnedBack)?.name);
  if (!turn) {
    return;
  }

  for (const step of steps) {
    rowOf(step.name)?.classList.add("passed");
  }

  map.classList.add("lit");
  map.querySelector(".answered").classList.remove("answered");
  turn.classList.add("answered");

  // The two rails meet at the stage that answered.
  list.style.setProperty("--rows-below", rows.length - 1 - rows.indexOf(turn));

  const note = map.querySelector(".hint");
  note.textContent = note.dataset.text.replace("{0}", turn.textContent.trim());
}
