import "./keep-place.js";

// A cached article cannot hold a form token, so "Read later" links to a page that does.
// With scripts on, this fetches that page's form and sends it, which saves a click.
document.querySelector("[data-read-later]")?.addEventListener("click", async (click) => {
  const link = click.currentTarget;
  click.preventDefault();
  try {
    const page = new DOMParser().parseFromString(await (await fetch(link.href)).text(), "text/html");
    const form = page.querySelector("form#add");
    form.hidden = true;
    document.body.appendChild(form).submit();
  } catch {
    location.href = link.href;
  }
});

// The server has saved the editor's text, so the copy that local-copy.js kept can go.
const savedCopy = document.querySelector("meta[name=saved-copy]");
if (savedCopy) {
  try {
    localStorage.removeItem(`unsaved:${savedCopy.content}`);
  } catch {
    // This browser forbids storage, so it kept no copy.
  }
}

// The copies of a deleted account go with it. Other users of this browser keep theirs.
const deletedUser = document.querySelector("meta[name=deleted-user]");
if (deletedUser) {
  const store = await import("./copy-store.js");
  for (const copy of store.readCopiesOf(deletedUser.content)) {
    store.removeCopy(copy.key);
  }
}

// The inspector names this page's trace in Server-Timing. The HTML cannot hold it, because the HTML may come from a cache.
const trace = performance.getEntriesByType("navigation")[0]?.serverTiming?.find((entry) => entry.name === "pipeline");
if (trace) {
  const bar = await import(new URL("../_pipeline/assets/bar.js", import.meta.url));
  await bar.attach(trace.description, document.querySelector("script[data-label]").dataset);
}
