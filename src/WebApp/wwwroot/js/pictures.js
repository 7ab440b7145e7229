// Uploads a picture that is picked, dropped or pasted, and writes its Markdown into the text.
// It takes the place of the plain upload form, whose address and CSRF token it uses.
const form = document.querySelector("#upload");
const tools = document.querySelector("#picture-tools");
const status = tools.querySelector("[role=status]");
const problem = tools.querySelector(".alert");
const body = document.querySelector("#Body");
const picker = form.elements.file;

// One upload at a time, so that several pictures reach the text in their order.
let queue = Promise.resolve();
let unfinished = 0;

// Save or Publish, pressed before the uploads were finished.
let heldSubmit;

async function send(file) {
  if (file.size > Number(form.dataset.maxBytes)) return { error: form.dataset.tooLarge };

  const fields = new FormData(form);
  fields.set("file", file);
  try {
    const headers = { Accept: "application/json" };
    const response = await fetch(form.action, { method: "POST", body: fields, headers });
    return await response.json();
  } catch {
    // No network, or a page instead of JSON: the login page, say.
    return { error: form.dataset.failed };
  }
}

// The author may have typed on during the upload. If the text above the place is as it was, the place still holds.
function insert(markdown, textAbove) {
  const place = body.value.startsWith(textAbove) ? textAbove.length : body.selectionEnd;
  const startsLine = place === 0 || body.value[place - 1] === "\n";
  const line = `${startsLine ? "" : "\n"}${markdown}\n`;
  const caretIsThere = body.selectionStart === place && body.selectionEnd === place;
  body.setRangeText(line, place, place, caretIsThere ? "end" : "preserve");
  body.dispatchEvent(new Event("input", { bubbles: true }));
  return body.value.slice(0, place + line.length);
}

// The file's name, less its extension and whatever Markdown would read as markup.
function describe(file) {
  return file.name.replace(/\.[^.]*$/, "").replace(/[^\p{L}\p{M}\p{N}]+/gu, " ").trim();
}

async function uploadAll(files, textAbove) {
  let addedAny = false;
  status.textContent = heldSubmit ? form.dataset.waiting : form.dataset.sending;
  for (const file of files) {
    const { url, error } = await send(file);
    if (url) {
      textAbove = insert(`![${describe(file)}](${url})`, textAbove);
      addedAny = true;
    } else {
      const line = document.createElement("p");
      line.textContent = `${file.name}: ${error}`;
      problem.append(line);
      problem.hidden = false;
      cancelHeldSubmit();
    }
  }
  status.textContent = addedAny ? form.dataset.added : "";
}

function add(fileList) {
  const files = [...fileList];
  const textAbove = body.value.slice(0, body.selectionEnd);
  problem.replaceChildren();
  problem.hidden = true;
  unfinished++;
  queue = queue.then(() => uploadAll(files, textAbove)).then(finishOne);
}

function finishOne() {
  unfinished--;
  if (unfinished === 0 && heldSubmit) {
    body.form.requestSubmit(heldSubmit.submitter);
    heldSubmit = undefined;
  }
}

// The author decides whether to save the text without the picture that failed.
function cancelHeldSubmit() {
  if (!heldSubmit) return;
  heldSubmit = undefined;
  status.textContent = form.dataset.sending;
  problem.scrollIntoView({ block: "nearest" });
}

// It captures the event, so that local-copy.js sees that the form was not sent.
body.form.addEventListener("submit", (submit) => {
  if (unfinished === 0) return;
  submit.preventDefault();
  heldSubmit = submit;
  status.textContent = form.dataset.waiting;
  status.scrollIntoView({ block: "nearest" });
}, { capture: true });

addEventListener("beforeunload", (leaving) => {
  if (unfinished > 0) leaving.preventDefault();
});

tools.querySelector("button").addEventListener("click", () => picker.click());
picker.addEventListener("change", () => {
  add(picker.files);
  picker.value = "";
});

body.addEventListener("paste", (paste) => {
  // A word processor offers a picture of the copied text beside the text itself.
  const { files, types } = paste.clipboardData;
  const isRichText = types.includes("text/plain") && types.includes("text/html");
  if (files.length === 0 || isRichText) return;
  paste.preventDefault();
  add(files);
});

// On the whole page, because a file that is dropped beside the text box would otherwise replace the editor.
addEventListener("dragover", (drag) => {
  if (drag.dataTransfer.types.includes("Files")) drag.preventDefault();
});
addEventListener("drop", (drop) => {
  if (drop.dataTransfer.files.length === 0) return;
  drop.preventDefault();
  add(drop.dataTransfer.files);
});

picker.multiple = true;
form.hidden = true;
tools.hidden = false;
