// Which of the lab's exercises are solved. Only this browser knows.
const storageKey = "throughline.lab.solved";

// If storage is turned off or full, progress is kept here, and lasts as long as the page.
let unstoredIds = [];

export function isSolved(id) {
  return solvedIds().includes(id);
}

export function markSolved(id) {
  if (!isSolved(id)) {
    store([...solvedIds(), id]);
  }
}

export function forgetProgress() {
  store([]);
}

// Reads the storage each time, because another tab may have changed it.
function solvedIds() {
  try {
    const storedIds = localStorage.getItem(storageKey)?.split(" ") ?? [];
    return [...new Set([...storedIds, ...unstoredIds])];
  } catch {
    return unstoredIds;
  }
}

function store(ids) {
  try {
    localStorage.setItem(storageKey, ids.join(" "));
    unstoredIds = [];
  } catch {
    unstoredIds = ids;
  }
}
