// The lab's page. Its address holds the experiment and the order, so a run can be shared as a link.
import { get, root } from "./api.js";
import { el, find } from "./dom.js";
import { showExercise, showVerdict } from "./exercises.js";
import { outcome } from "./outcome.js";
import { forgetProgress } from "./progress.js";

const catalogue = await get("lab");
const { experiments, parts, scenarios, users } = catalogue;
const fields = find("#bench").elements;

// The first in the list is for free play. The page opens on the one after it.
const defaultExperiment = experiments[1];

let experiment = null;

// The ids of the stages, as the user has arranged them.
let order = [];

// False while the order is still the one that the page's address gave.
let isOwnOrder = false;

// The latest run, kept so that opening the answer needs no other.
let shownResults = null;

let isRunning = false;
let changedWhileRunning = false;

function findById(items, id) {
  return items.find((item) => item.id === id);
}

// Sets the page from an address's query. Whatever that leaves out comes from the experiment.
// If the query names something that the lab does not have, the exercise starts from its beginning.
function load(query) {
  experiment = findById(experiments, query.get("experiment")) ?? defaultExperiment;

  const unknown = findUnknown(query);
  const given = unknown ? new URLSearchParams() : query;
  find("#bad-link").hidden = !unknown;
  find("#bad-link").textContent = unknown
    && `The link names ${unknown}, which the lab does not have. Here is “${experiment.title}” from its start.`;

  order = [...new Set(splitOrder(given.get("order") ?? experiment.wrong.order))];
  fields.request.value = given.get("request") ?? experiment.scenario;
  fields.user.value = given.get("user") ?? experiment.user;

  isOwnOrder = false;
  shownResults = null;
  showExercise(catalogue, experiment);
  showOrder();
}

// The first thing in a query that the lab does not have, in words. Undefined if there is none.
function findUnknown(query) {
  const idsOf = (items) => items.map((item) => item.id);
  const unknown = (noun, named, known) =>
    named.filter((id) => !known.includes(id)).map((id) => `the ${noun} “${id}”`);

  return [
    ...unknown("experiment", query.getAll("experiment"), idsOf(experiments)),
    ...unknown("stage", query.getAll("order").flatMap(splitOrder), idsOf(parts)),
    ...unknown("request", query.getAll("request"), idsOf(scenarios)),
    ...unknown("user", query.getAll("user"), users),
  ][0];
}

function splitOrder(text) {
  return text.split(/[ ,]/).filter(Boolean);
}

function startOver() {
  load(new URLSearchParams({ experiment: experiment.id }));
}

function resetProgress() {
  if (confirm("Mark every exercise as not solved?")) {
    forgetProgress();
    startOver();
  }
}

function orderChanged(pressedLabel) {
  isOwnOrder = true;
  showOrder(pressedLabel);
}

// Redraws the stages and runs them. The redraw replaces every button, so a pressed one is given by
// its label, to get the keyboard's focus back.
function showOrder(pressedLabel) {
  find("#order").replaceChildren(...order.map(stageRow));

  const spareParts = parts.filter((part) => !order.includes(part.id));
  find("#spare").replaceChildren(...spareParts.map((part) => option(part.id, part.name)));

  if (pressedLabel) {
    const pressed = find(`#order [aria-label="${pressedLabel}"]`);
    const toFocus = pressed ?? find("#spare");
    toFocus.focus();
  }

  run();
}

function addStage() {
  const id = find("#spare").value;
  if (id) {
    order.push(id);
    orderChanged();
  }
}

function moveStage(from, to, pressedLabel) {
  if (from < 0 || to < 0 || to >= order.length) {
    return;
  }

  const [id] = order.splice(from, 1);
  order.splice(to, 0, id);
  orderChanged(pressedLabel);
}

function removeStage(index, pressedLabel) {
  order.splice(index, 1);
  orderChanged(pressedLabel);
}

function stageRow(id, index) {
  const name = findById(parts, id).name;
  const row = el("li", { draggable: "true" },
    el("span", null, name),
    button("↑", `Move ${name} up`, (label) => moveStage(index, index - 1, label)),
    button("↓", `Move ${name} down`, (label) => moveStage(index, index + 1, label)),
    button("×", `Remove ${name}`, (label) => removeStage(index, label)));

  row.ondragstart = (event) => event.dataTransfer.setData("text/plain", id);
  row.ondragover = (event) => {
    // Without this, the browser allows no drop.
    event.preventDefault();
    row.classList.add("over");
  };
  row.ondragleave = () => row.classList.remove("over");
  row.ondrop = (event) => {
    event.preventDefault();
    const draggedId = event.dataTransfer.getData("text/plain");
    moveStage(order.indexOf(draggedId), index);
  };

  return row;
}

function button(symbol, label, action) {
  const onclick = () => action(label);
  return el("button", { type: "button", "aria-label": label, title: label, onclick }, symbol);
}

function option(value, text) {
  return el("option", { value }, text);
}

function userOption(user) {
  return option(user, user === "visitor" ? "A visitor" : `Signed in as ${user}`);
}

// One run at a time. A change made meanwhile is run when that one ends.
async function run() {
  const query = `experiment=${experiment.id}&order=${order.join(",")}`
    + `&request=${fields.request.value}&user=${fields.user.value}`;
  history.replaceState(null, "", `?${query}`);

  if (isRunning) {
    changedWhileRunning = true;
    return;
  }

  isRunning = true;
  changedWhileRunning = false;
  find("#results").ariaBusy = "true";
  find("#progress").textContent = "Running…";

  try {
    const results = await fetchResults(query);
    if (!changedWhileRunning) {
      shownResults = results;
      showVerdict(catalogue, experiment, results, isOwnOrder);
      showOutcomes();
    }
  } catch (failure) {
    find("#verdict").classList.remove("solved");
    find("#progress").textContent = failure.message;
  }

  isRunning = false;
  find("#results").ariaBusy = "false";
  if (changedWhileRunning) {
    run();
  }
}

async function fetchResults(query) {
  const response = await fetch(`${root}/api/lab/run?${query}`);
  const results = await response.json();

  // A run that is refused has only a reason.
  if (results.detail) {
    throw new Error(results.detail);
  }

  return results;
}

// The right order, the findings and the causes give an exercise away, so they wait for its answer.
function showOutcomes() {
  if (!shownResults) {
    return;
  }

  const { yours, right, verdict } = shownResults;
  const isFreePlay = !verdict;
  const showAnswer = isFreePlay || find("#answer").open;
  const differs = isFreePlay ? yours.shows !== right.shows : !verdict.solved;

  const watch = experiment.watch;
  const outcomes = el("div.outcomes", null,
    outcome("Your order", yours, { watch, differs, showFindings: showAnswer }),
    showAnswer && outcome("The right order", right, { watch, differs: false, showFindings: true }));
  find("#results").replaceChildren(outcomes);
}

fields.request.replaceChildren(...scenarios.map(({ id, label }) => option(id, label)));
fields.user.replaceChildren(...users.map(userOption));

find("#answer").ontoggle = showOutcomes;
fields.request.onchange = run;
fields.user.onchange = run;
find("#reset").onclick = startOver;
find("#forget").onclick = resetProgress;
find("#add").onclick = addStage;
find("#bench").onsubmit = (event) => {
  event.preventDefault();
  run();
};

load(new URLSearchParams(location.search));
