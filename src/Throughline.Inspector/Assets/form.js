// The form that sends a request to the app.
import { send } from "./api.js";
import { el, find } from "./dom.js";

const headerName = /^[\w!#$%&'*+.^`|~-]+$/;
const plainAscii = /^[ -~]*$/;

let isSending = false;

export async function sendForm(event) {
  event.preventDefault();

  // A fast app answers between the two clicks of a double click, so ignoreSecondClick is needed too.
  if (isSending) {
    return;
  }

  const form = event.target;
  const problem = form.querySelector(".problem");
  problem.textContent = "";
  isSending = true;
  form.ariaBusy = "true";

  try {
    const fields = new FormData(form);
    const id = await send(fields.get("path"), readRequest(fields));
    location.hash = `trace=${id}`;
  } catch (failure) {
    problem.textContent = failure.message;
  } finally {
    isSending = false;
    form.ariaBusy = "false";
  }
}

// Takes the method and the path from an address that ends in #method=POST&path=/orders.
// It never sends them, because anyone can make such a link.
export function fillForm() {
  const parameters = new URLSearchParams(location.hash.slice(1));
  if (!parameters.has("path")) {
    return;
  }

  const fields = find("#send").elements;
  const method = parameters.get("method") || "GET";
  const isOffered = [...fields.method.options].some((option) => option.value === method);
  if (!isOffered) {
    fields.method.append(el("option", null, method));
  }

  fields.method.value = method;
  fields.path.value = parameters.get("path");
  fields.path.focus();
}

export function ignoreSecondClick(event) {
  if (event.detail > 1) {
    event.preventDefault();
  }
}

function readRequest(fields) {
  const method = fields.get("method");
  const body = fields.get("body") || undefined;
  if (body && ["GET", "HEAD"].includes(method)) {
    throw new Error(`A ${method} request cannot have a body. Choose another method, or empty the body.`);
  }

  const lines = fields.get("headers").split("\n").map((line) => line.trim());
  const headers = lines.filter(Boolean).map(parseHeader);

  // A typed cookie stands for someone else, so the answer must not change this browser's cookies.
  const hasTypedCookie = headers.some(([name]) => name.toLowerCase() === "cookie");
  const credentials = fields.has("anonymous") || hasTypedCookie ? "omit" : "same-origin";
  return { method, headers, body, credentials };
}

// Turns a line, such as "Accept-Language: es", into a pair of name and value.
function parseHeader(line) {
  // Splits at the first colon only, because a value may hold more.
  const [name, value] = line.split(/:(.*)/, 2).map((part) => part.trim());
  if (value === undefined || !headerName.test(name)) {
    throw new Error(`"${line}" is not a header. Write a name, a colon and a value, as in Accept-Language: es.`);
  }

  if (!plainAscii.test(value)) {
    throw new Error(`The value of ${name} must be in plain ASCII. Percent-encode any other character.`);
  }

  return [name, value];
}
