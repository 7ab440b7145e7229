// The Endpoints page. Its address holds the filters: ?q=orders&method=DELETE&access=anonymous.
import { root } from "./api.js";
import { el, find } from "./dom.js";
import { endpointRow, searchTextOf } from "./endpoint-row.js";
import { comparable, countOf, wordsOf } from "./format.js";
import { foldStaticAssets } from "./static-assets.js";

// Thousands of rows take a browser seconds to lay out, so they are drawn a batch at a time.
const batchSize = 100;

const accessChoices = [...document.querySelectorAll("#access input")];
const list = find("#endpoints");

let endpoints = [];

// The rows that pass the filters, drawn or not.
let matching = [];

async function fetchEndpoints() {
  const response = await fetch(`${root}/api/endpoints`, { redirect: "manual" }).catch(() => {
    throw new Error("The app did not answer. Is it still running?");
  });
  if (response.type === "opaqueredirect" || [401, 403].includes(response.status)) {
    throw new Error("The inspector refused this page. Reload it, and sign in if you are asked to.");
  }

  if (!response.ok) {
    throw new Error(`The inspector answered with the status ${response.status}.`);
  }

  return response.json();
}

function showProblem(title, why) {
  find("#problems").append(el("p.finding.gap", null, el("b", null, title), " ", why));
}

// Such a row stands in for endpoints that are missing: see CouldNotList in EndpointMap.cs.
// It is also shown above the list, where no filter can hide it.
function showGaps() {
  for (const gap of endpoints.filter((endpoint) => endpoint.handler.startsWith("Could not list"))) {
    showProblem(`${gap.handler}.`, gap.accessFrom.join(" "));
  }
}

function restoreFilters() {
  const parameters = new URLSearchParams(location.search);
  find("#filter").value = parameters.get("q") ?? "";

  const chosenMethod = parameters.get("method")?.toUpperCase() ?? "";
  const methods = new Set([...endpoints.flatMap((endpoint) => endpoint.methods), chosenMethod]);
  methods.delete("");
  find("#method").append(...[...methods].sort().map((method) => el("option", null, method)));
  find("#method").value = chosenMethod;

  const chosenAccess = accessChoices.find((choice) => choice.value === parameters.get("access"));
  (chosenAccess ?? accessChoices[0]).checked = true;
}

function readFilters() {
  return {
    q: find("#filter").value,
    method: find("#method").value,
    access: find("#access :checked").value,
  };
}

function saveFilters() {
  const address = new URL(location.href);
  address.search = new URLSearchParams(Object.entries(readFilters()).filter(([, value]) => value));
  history.replaceState(null, "", address);
}

function applyFilters() {
  const { q: text, method, access } = readFilters();
  const words = wordsOf(text);
  const hasWords = (endpoint) => words.every((word) => endpoint.searchText.includes(word));
  const takesMethod = ({ methods }) => !method || methods.length === 0 || methods.includes(method);

  const rows = foldStaticAssets(endpoints.filter(takesMethod).filter(hasWords), words);
  for (const choice of accessChoices) {
    choice.nextElementSibling.textContent = withAccess(rows, choice.value).length;
  }

  matching = withAccess(rows, access);
  list.replaceChildren();
  drawBatch();
}

function withAccess(rows, access) {
  return access ? rows.filter((row) => row.access === access) : rows;
}

// Returns the rows that it added.
function drawBatch() {
  const start = list.childElementCount;
  const items = matching.slice(start, start + batchSize).map(endpointRow);
  list.append(...items);

  find("#shown").textContent = describeList(list.childElementCount);
  find("#more").hidden = list.childElementCount === matching.length;
  return items;
}

function describeList(drawnCount) {
  if (matching.length === 0) {
    return endpoints.length === 0 ? "No endpoint was found." : "None matches the filters.";
  }

  const total = countOf(matching.length, "row");
  const count = drawnCount < matching.length ? `The first ${drawnCount} of ${total}` : total;
  return `${count}. Open a row to see where its access comes from, its policies and its traces.`;
}

find(".filters").oninput = () => {
  applyFilters();
  saveFilters();
};
find("#more").onclick = () => drawBatch()[0].querySelector("summary").focus();

try {
  const listed = await fetchEndpoints();
  endpoints = listed.map((endpoint) => ({ ...endpoint, searchText: comparable(searchTextOf(endpoint)) }));
  showGaps();
  restoreFilters();
  applyFilters();
  find("#map").hidden = false;
} catch (failure) {
  showProblem("Could not list the endpoints.", failure.message);
}
