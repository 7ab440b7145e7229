import { get, root } from "./api.js";
import { el } from "./dom.js";
import { outcome } from "./outcome.js";

const $ = (selector) => document.querySelector(selector);
const { experiments, parts, scenarios, users } = await get("lab");
const fields = $("#bench").elements;
const nameOf = (id) => parts.find((part) => part.id === id).name;
const fill = (select, options) => select.replaceChildren(...options.map(([value, label]) => el("option", { value }, label)));
let experiment;
let order;
let running = false;
let stale = false;

// The address is the whole state, so it can be shared. Whatever it leaves out comes from the experiment.
function load(query) {
  experiment = experiments.find((each) => each.id === query.get("experiment")) ?? experiments[1];
  order = [...new Set((query.get("order") ?? experiment.wrong.order).split(/[ ,]/))].filter((id) => parts.some((part) => part.id === id));
  fields.experiment.value = experiment.id;
  fields.request.value = scenarios.find((each) => each.id === query.get("request"))?.id ?? experiment.scenario;
  fields.user.value = users.find((each) => each === query.get("user")) ?? experiment.user;
  changed();
}

function changed(focus) {
  $("#order").replaceChildren(...order.map(row));
  fill($("#spare"), parts.filter((part) => !order.includes(part.id)).map((part) => [part.id, part.name]));
  if (focus) ($(`#order [aria-label="${focus}"]`) ?? $("#spare")).focus();
  run();
}

function move(from, to, focus) {
  if (from < 0 || to < 0 || to >= order.length) return;
  order.splice(to, 0, ...order.splice(from, 1));
  changed(focus);
}

function row(id, at) {
  const button = (symbol, label, act) => el("button", { type: "button", "aria-label": label, title: label, onclick: () => act(label) }, symbol);
  return el("li", {
    draggable: "true",
    ondragstart: (event) => event.dataTransfer.setData("text/plain", id),
    ondragover: (event) => { event.preventDefault(); event.currentTarget.classList.add("over"); },
    ondragleave: (event) => event.currentTarget.classList.remove("over"),
    ondrop: (event) => { event.preventDefault(); move(order.indexOf(event.dataTransfer.getData("text/plain")), at); },
  },
  el("span", null, nameOf(id)),
  button("↑", `Move ${nameOf(id)} up`, (label) => move(at, at - 1, label)),
  button("↓", `Move ${nameOf(id)} down`, (label) => move(at, at + 1, label)),
  button("×", `Remove ${nameOf(id)}`, (label) => { order.splice(at, 1); changed(label); }));
}

// One run at a time. A change made meanwhile is run when that one ends.
async function run() {
  const query = `experiment=${experiment.id}&order=${order.join(",")}&request=${fields.request.value}&user=${fields.user.value}`;
  history.replaceState(null, "", `?${query}`);
  if ((stale = running)) return;
  running = true;
  $("#results").ariaBusy = "true";
  $("#progress").textContent = "Running…";
  try {
    const { yours, right, detail } = await (await fetch(`${root}/api/lab/run?${query}`)).json();
    if (detail) throw new Error(detail);
    if (stale) return;
    const differs = yours.shows !== right.shows;
    $("#progress").textContent = differs ? "Your order gives a different result." : "Both orders give the same result.";
    $("#results").replaceChildren(el("h2.title", null, experiment.title), el("div.outcomes", null,
      outcome("Your order", yours, experiment.watch, differs), outcome("The right order", right, experiment.watch, false)));
  } catch (failure) {
    $("#progress").textContent = failure.message;
  } finally {
    running = false;
    $("#results").ariaBusy = "false";
    if (stale) run();
  }
}

fill(fields.experiment, experiments.map((each) => [each.id, each.title]));
fill(fields.request, scenarios.map((each) => [each.id, each.label]));
fill(fields.user, users.map((user) => [user, user === "visitor" ? "A visitor" : `Signed in as ${user}`]));
fields.experiment.onchange = $("#reset").onclick = () => load(new URLSearchParams({ experiment: fields.experiment.value }));
fields.request.onchange = fields.user.onchange = run;
$("#add").onclick = () => { if ($("#spare").value) { order.push($("#spare").value); changed(); } };
$("#bench").onsubmit = (event) => { event.preventDefault(); run(); };
load(new URLSearchParams(location.search));
