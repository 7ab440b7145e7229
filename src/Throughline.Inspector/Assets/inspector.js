import { get, root, send } from "./api.js";
import { comparison } from "./compare.js";
import { el, ms, status } from "./dom.js";
import { findings } from "./findings.js";
import { listing } from "./listing.js";
import { request, story } from "./summary.js";

const $ = (selector) => document.querySelector(selector);
const pipeline = await get("pipeline");
const selection = () => new URLSearchParams(location.hash.slice(1));
let wholeFile = false;
let listed;
let running = [];

async function show() {
  const wanted = location.hash;
  const ids = ["trace", "with"].map((key) => selection().get(key)).filter(Boolean);
  const traces = await Promise.all(ids.map((id) => get(`traces/${encodeURIComponent(id)}`)));
  const known = await get("findings") ?? [];
  if (location.hash !== wanted) return;

  running = traces.filter((trace) => trace && !trace.complete).map((trace) => trace.id);
  const [trace, other] = traces;
  const others = known.filter((finding) => finding.severity !== "note" && !trace?.findings.some((own) => own.rule === finding.rule));
  const download = (text, path, name) => el("a", { href: `${root}/api/traces/${trace.id}${path}`, download: `trace-${trace.id.slice(0, 8)}.${name}` }, text);
  const toggle = (event) => {
    wholeFile = event.target.checked;
    $(".listing").replaceWith(listing(pipeline, trace, { wholeFile }));
  };

  $("#view").replaceChildren(el("div", null,
    pipeline.limitation && el("p.finding.warning", null, pipeline.limitation),
    traces.includes(null) && el("p.finding.note", null, "That trace is no longer kept. Send the request again."),
    trace && other ? [
      el("div.heading", null, el("h2.title", null, "Two traces compared"), el("a", { href: `#trace=${trace.id}` }, "Back to one")),
      comparison(pipeline, traces),
    ] : [
      el("div.heading", null,
        el("h2.title", null, trace ? request(trace) : "The pipeline"),
        trace && el("span.tools", null, download("JSON", "", "json"), download("Mermaid", "/mermaid", "mmd"))),
      trace ? story(trace) : el("p.story", null, `${pipeline.stages.length} stages, in the order that a request meets them. Send a request, or pick one, to see its way through.`),
      findings(trace ? trace.findings : known, { notesOpen: !trace }),
      trace ? others.length > 0 && el("p.finding.warning", null, el("a", { href: "#" }, `The order check has ${others.length} more to say about this pipeline.`))
        : !pipeline.limitation && !known.some((finding) => finding.severity !== "note") && el("p.story", null, "The order check found no error or warning."),
      el("div.file", null,
        el("b", null, pipeline.lines ? pipeline.file : "Stages (the source is not available)"),
        pipeline.lines && el("label", null, el("input", { type: "checkbox", checked: wholeFile, onchange: toggle }), " Whole file"),
        trace && el("span.legend", null, el("span.in", null, "↓ request"), el("span.out", null, "↑ response"), "own time")),
      listing(pipeline, trace, { wholeFile }),
    ]));
  await list();
}

async function list() {
  const isAsset = (trace) => /\.(css|js|map|svg|png|jpe?g|gif|webp|ico|woff2?)$/.test(trace.path);
  const chosen = selection();
  const traces = (await get("traces") ?? []).filter((trace) => $("#assets").checked || !isAsset(trace) || trace.id === chosen.get("trace")).slice(0, 50);
  if (traces.some((trace) => trace.complete && running.includes(trace.id))) return show();

  // Redrawing would take the keyboard's place away, so it happens only on a change, and puts the focus back.
  const signature = JSON.stringify([traces, location.hash]);
  if (signature === listed) return;
  listed = signature;
  const focused = document.activeElement.closest("#recent a")?.getAttribute("href");
  $("#recent").replaceChildren(...traces.map((trace) => el("li", null,
    el("a.pick", { href: `#trace=${trace.id}`, "aria-current": [...chosen.values()].includes(trace.id) && "true" },
      status(trace.status), el("span.path", null, request(trace)),
      el("small", null, trace.complete ? [ms(trace.totalMs), trace.cacheHit ? "cache hit" : trace.answeredBy].filter(Boolean).join(" · ") : "running")),
    chosen.has("trace") && chosen.get("trace") !== trace.id && el("a.versus", { href: `#trace=${chosen.get("trace")}&with=${trace.id}` }, "Compare"))));
  if (!traces.length) $("#recent").append(el("li.nothing", null, "None yet."));
  [...document.querySelectorAll("#recent a")].find((link) => link.getAttribute("href") === focused)?.focus();
}

$("#send").onsubmit = async (event) => {
  event.preventDefault();
  const { method, path, headers, body, anonymous } = Object.fromEntries(new FormData(event.target));
  $("#send .problem").textContent = "";
  try {
    const id = await send(path, {
      method,
      headers: headers.split("\n").filter((line) => line.trim()).map((line) => line.split(/:(.*)/, 2).map((part) => part.trim())),
      body: body || undefined,
      credentials: anonymous ? "omit" : "same-origin",
    });
    location.hash = `trace=${id}`;
  } catch (failure) {
    $("#send .problem").textContent = failure.message;
  }
};

$("#application").textContent = `Open ${pipeline.application}`;
$("#send [name=path]").value = root.replace(/_pipeline$/, "");
$("#assets").onchange = list;
addEventListener("hashchange", show);
setInterval(() => document.hidden || list().catch(() => {}), 1000);
await show();
