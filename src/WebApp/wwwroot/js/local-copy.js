// Keeps what is typed into the editor in this browser until the server has saved it, offers it back,
// and warns before leaving. Each open form has a copy of its own, so two tabs do not overwrite each other.
import * as store from "./copy-store.js";

const form = document.querySelector("#editor");
const offer = document.querySelector("#local-copy");
const fields = ["Title", "Body", "Tags", "Slug"].map((name) => form.elements[name]);
const { user, subject } = form.dataset;

// site.js removes this key on the page that follows a save. A save that fails leaves it.
const ownKey = store.prefix + form.elements.CopyId.value;

// Each tab has its own sessionStorage, so this is the copy that was typed here before a reload.
const earlierKey = store.attempt(() => sessionStorage.getItem("last-copy"));

let isSending = false;
let offered;

function isUnsaved() {
  const wasRefused = form.dataset.refused === "true";
  return wasRefused || fields.some((field) => field.value !== field.defaultValue);
}

function keep() {
  if (!isUnsaved()) {
    store.removeCopy(ownKey);
    return;
  }

  // An untouched slug is left out, because it may have followed the title since.
  const kept = fields.filter((field) => field.name !== "Slug" || field.value !== form.dataset.slug);
  const values = Object.fromEntries(kept.map((field) => [field.name, field.value]));
  store.writeCopy(ownKey, { user, subject, values, version: form.elements.Version.value, time: Date.now() });
  store.attempt(() => sessionStorage.setItem("last-copy", ownKey));
}

// The editor of a new article also offers each copy that has no editor left, such as a deleted article's.
function belongsHere(copy) {
  if (subject !== "new") return copy.subject === subject;

  const { articleIds, untranslatedIds } = form.dataset;
  const hasAnotherEditor = articleIds.split(" ").some((id) => copy.subject === `article ${id}`)
    || untranslatedIds.split(" ").some((id) => copy.subject === `translation of article ${id}`);
  return !hasAnotherEditor;
}

function differsFromForm(copy) {
  return fields.some((field) => field.name in copy.values && copy.values[field.name] !== field.value);
}

async function offerNext() {
  const openKeys = await store.readOpenKeys();
  const copies = store.readCopiesOf(user)
    .filter((copy) => !openKeys.includes(copy.key))
    .filter(belongsHere)
    .filter(differsFromForm)
    .sort((first, second) => second.time - first.time);

  offered = copies.find((copy) => copy.key === earlierKey) ?? copies[0];
  offer.hidden = !offered;
  if (offered) {
    const time = new Date(offered.time).toLocaleString(document.documentElement.lang);
    offer.querySelector("bdi").textContent = offered.values.Title;
    offer.querySelector("small").textContent = time;
  }
}

offer.querySelector("[data-restore]").addEventListener("click", () => {
  // What was typed here in the meantime becomes a copy of its own, so neither is lost.
  const typedHere = store.readCopy(ownKey);
  store.removeCopy(offered.key);
  if (typedHere) store.writeCopy(`${ownKey}:${Date.now()}`, typedHere);

  for (const field of fields) {
    field.value = offered.values[field.name] ?? field.defaultValue;
  }

  // With the version that the copy began from, the server can warn of a save made since.
  form.elements.Version.value = offered.version;
  form.elements.Body.dispatchEvent(new Event("input", { bubbles: true }));
  form.elements.Body.focus();
  offer.hidden = true;
});

offer.querySelector("[data-discard]").addEventListener("click", () => {
  store.removeCopy(offered.key);
  offerNext();
});

// Without Web Locks, another tab cannot tell that this editor is open, and may discard its copy.
if (!navigator.locks) {
  addEventListener("storage", (change) => {
    if (change.key === ownKey && change.newValue === null) keep();
  });
}

form.addEventListener("input", () => {
  isSending = false;
  keep();
});
form.addEventListener("submit", (submit) => { isSending = !submit.defaultPrevented; });

document.querySelector("#delete")?.addEventListener("submit", () => {
  isSending = true;
  store.removeCopy(ownKey);
});

addEventListener("beforeunload", (leaving) => {
  if (isUnsaved() && !isSending) leaving.preventDefault();
});

// Back may show the page just as it was left. A form that was sent is out of date, and would save a duplicate.
addEventListener("pageshow", (show) => {
  if (show.persisted && isSending) {
    location.reload();
  } else if (show.persisted) {
    start();
  }
});

function start() {
  store.markAsOpen(ownKey);
  if (isUnsaved()) keep();
  offerNext();
}

start();
