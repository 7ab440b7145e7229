// The editor's live preview. Without scripts the form works all the same, and the preview stays hidden.
const pane = document.querySelector("#preview");
const output = pane.querySelector(".prose");
const problem = pane.querySelector(".alert");
const body = document.querySelector("#Body");
const url = new URL(pane.dataset.url, location.href);

let socket;
let socketsWork = true;
let timer;

function show({ html, error }) {
  problem.hidden = !error;
  problem.textContent = error ?? "";
  // This is the server's renderer speaking, the same one that makes the saved article safe.
  if (!error) output.innerHTML = html;
}

function connect() {
  const opening = new WebSocket(url.href.replace(/^http/, "ws"));
  let opened = false;
  opening.onopen = () => { opened = true; update(); };
  opening.onmessage = (message) => show(JSON.parse(message.data));
  opening.onclose = (closed) => {
    socket = undefined;
    if (closed.code === 1009) show({ error: pane.dataset.unavailable });
    if (!opened) { socketsWork = false; update(); }
  };
  return opening;
}

async function post() {
  try {
    const response = await fetch(url, { method: "POST", body: new URLSearchParams(new FormData(body.form)) });
    show(await response.json());
  } catch {
    show({ error: pane.dataset.unavailable });
  }
}

function update() {
  if (!socketsWork) return post();
  socket ??= connect();
  if (socket.readyState === WebSocket.OPEN) socket.send(body.value);
}

body.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(update, 300);
});
pane.hidden = false;
if (body.value) update();
