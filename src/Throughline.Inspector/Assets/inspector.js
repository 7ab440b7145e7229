// The inspector's page. The end of its address says what it shows: #trace=ID, or #trace=ID&with=ID.
import { appRoot, get } from "./api.js";
import { find } from "./dom.js";
import { fillForm, ignoreSecondClick, sendForm } from "./form.js";
import { drawRecent, moveInList } from "./recent.js";
import { view } from "./view.js";

const refreshMs = 1000;
const pipeline = await get("pipeline");

// The traces on show whose requests had not ended when they were drawn.
let runningIds = [];

// The findings on show, as text.
let shownFindings = null;

function readSelection() {
  const parameters = new URLSearchParams(location.hash.slice(1));
  return { traceId: parameters.get("trace"), otherId: parameters.get("with") };
}

async function showSelection() {
  const hashAtStart = location.hash;
  const { traceId, otherId } = readSelection();
  const ids = [traceId, otherId].filter(Boolean);
  const traces = await Promise.all(ids.map((id) => get(`traces/${encodeURIComponent(id)}`)));
  const findings = await get("findings");

  // Something else was picked meanwhile, and a later call draws that.
  if (location.hash !== hashAtStart) {
    return;
  }

  runningIds = traces.filter((trace) => trace && !trace.complete).map((trace) => trace.id);
  shownFindings = JSON.stringify(findings);
  find("#view").replaceChildren(view(pipeline, traces, findings));
  await refreshRecent();
}

async function refreshRecent() {
  const allTraces = (await get("traces")) ?? [];
  const selection = readSelection();

  const shownRequestHasEnded = allTraces.some((trace) => trace.complete && runningIds.includes(trace.id));
  if (shownRequestHasEnded) {
    await showSelection();
  } else {
    drawRecent(allTraces, selection);
  }
}

// A request can bring a new finding, and then the pipeline must stop saying that there is none.
async function refreshFindings() {
  const showsPipelineAlone = readSelection().traceId === null;
  if (showsPipelineAlone && JSON.stringify(await get("findings")) !== shownFindings) {
    await showSelection();
  }
}

async function refreshIfVisible() {
  if (document.hidden) {
    return;
  }

  try {
    await refreshRecent();
    await refreshFindings();
  } catch {
    // The app may be restarting. The next refresh tries again.
  }
}

find("#application").textContent = `Open ${pipeline.application}`;
find("#send [name=path]").value = appRoot;
find("#send").onsubmit = sendForm;
find("#send button").onclick = ignoreSecondClick;
find("#assets").onchange = refreshRecent;
find("#filter").oninput = refreshRecent;
find("#sort").onchange = refreshRecent;
find("#recent").onkeydown = moveInList;
find("#skip").onclick = () => find("#view .title").focus();
addEventListener("hashchange", fillForm);
addEventListener("hashchange", showSelection);
setInterval(refreshIfVisible, refreshMs);
fillForm();
await showSelection();
