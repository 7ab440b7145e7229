// What makes an experiment an exercise: the list by topic, the goal, the hint and the verdict.
import { el, find } from "./dom.js";
import { isSolved, markSolved } from "./progress.js";

const freePlayGoal = "There is no goal here. Move any stage, and compare the result with a sound order.";
const sharedOrderNote = "It came with the link, so your progress is unchanged. Start over to solve it yourself.";

// Sets an exercise out afresh, with its hint and its answer closed.
export function showExercise(catalogue, experiment) {
  const exercises = allExercises(catalogue);
  const exercise = exercises.find(({ id }) => id === experiment.id);

  document.title = `${experiment.title} · Pipeline lab`;
  find("#title").textContent = experiment.title;
  find("#goal").textContent = exercise ? `Goal: ${exercise.goal}` : freePlayGoal;
  find("#help").hidden = !exercise;
  find("#verdict").classList.remove("solved");
  find("#next").hidden = true;
  for (const details of find("#help").children) {
    details.open = false;
  }

  if (exercise) {
    const topic = catalogue.topics.find((candidate) => candidate.exercises.includes(exercise));
    const number = exercises.indexOf(exercise) + 1;
    const names = experiment.right.order.split(" ").map((id) => partName(catalogue, id));
    find("#place").textContent = `${topic.name} · Exercise ${number} of ${exercises.length}`;
    find("#hint").textContent = exercise.hint;
    find("#answer-order").textContent = `One order that works: ${names.join(" → ")}`;
  }

  showContents(catalogue, experiment);
}

// isOwnOrder: whether the user arranged the stages. An order that came with a link earns no progress.
export function showVerdict(catalogue, experiment, { yours, right, verdict }, isOwnOrder) {
  const status = find("#progress");

  // Free play has no verdict.
  if (!verdict) {
    status.textContent = yours.shows === right.shows
      ? "Both orders give the same result."
      : "Your order gives a different result.";
    return;
  }

  if (verdict.solved && isOwnOrder) {
    markSolved(experiment.id);
    showContents(catalogue, experiment);
  }

  const solved = verdict.solved && isSolved(experiment.id);
  if (solved) {
    find("#answer").open = true;
  }

  if (verdict.solved && !solved) {
    status.replaceChildren(el("b", null, "This order works. "), sharedOrderNote);
  } else {
    status.replaceChildren(el("b", null, solved ? "Solved! " : "Not yet. "), verdict.reason);
  }

  find("#verdict").classList.toggle("solved", solved);
  showNext(catalogue, experiment, solved);
}

// Leads to the next exercise that is not solved, going round to the first after the last.
function showNext(catalogue, experiment, solved) {
  const ids = allExercises(catalogue).map(({ id }) => id);
  const index = ids.indexOf(experiment.id);
  const others = [...ids.slice(index + 1), ...ids.slice(0, index)];
  const nextId = others.find((id) => !isSolved(id));

  const link = find("#next");
  link.hidden = false;
  link.href = addressOf(nextId ?? "free");
  if (nextId) {
    link.textContent = solved ? "Next exercise" : "Skip to the next exercise";
  } else {
    link.textContent = solved ? "That was the last one. Try free play" : "Skip to free play";
  }
}

function showContents(catalogue, current) {
  const exercises = allExercises(catalogue);
  const solvedCount = exercises.filter(({ id }) => isSolved(id)).length;
  find("#score").textContent = `(${solvedCount} of ${exercises.length} solved)`;

  const topics = [...catalogue.topics, { name: "On your own", exercises: [{ id: "free" }] }];
  find("#topics").replaceChildren(...topics.map((topic) => el("div", null,
    el("h2", null, topic.name),
    el("ul", null, topic.exercises.map(({ id }) => entry(catalogue, id, current))))));
}

function entry(catalogue, id, current) {
  const { title } = catalogue.experiments.find((experiment) => experiment.id === id);
  return el("li", { classes: [isSolved(id) && "solved"] },
    el("a", { href: addressOf(id), "aria-current": id === current.id && "page" }, title),
    isSolved(id) && el("span.unseen", null, " (solved)"));
}

function allExercises(catalogue) {
  return catalogue.topics.flatMap((topic) => topic.exercises);
}

function partName(catalogue, id) {
  return catalogue.parts.find((part) => part.id === id).name;
}

function addressOf(id) {
  return `?experiment=${id}`;
}
