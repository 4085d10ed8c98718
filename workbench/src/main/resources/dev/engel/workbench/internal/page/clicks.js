// The clicks that edit the model's text: on an estimate, on a remedy, on a restriction, and to move a good.
import { call, report } from "./api.js";
import { button, byId, offer, typed } from "./dom.js";
import { editor, rewrite } from "./editor.js";
import { model } from "./model.js";
import { afterFit } from "./results.js";

const dialog = typed("impose", HTMLDialogElement);
const good = typed("good", HTMLSelectElement);
const stage = typed("stage", HTMLSelectElement);

let clicked = { group: "", quantity: "" };
/** @type {Stage[]} */
let stages = [];

/** @param {object} click */
function edit(click) {
  const { name, text } = model();
  // An answer to older text would undo what has been typed since.
  call("edit", { name, text, ...click }).then(answer => editor.getValue() === text && rewrite(answer.text), report);
}

/** @param {DOMStringMap} data */
function ask({ group = "", name = "", value = "" }) {
  clicked = { group, quantity: name };
  const inStage = stages.some(one => one.name === group);
  byId("quantity").textContent = name;
  byId("present").textContent = `${inStage ? "Within stage" : "In"} ${group}, it is now ${value}.`;
  byId("believe").hidden = !inStage;
  dialog.querySelectorAll("input").forEach(input => { input.value = ["value", "mean"].includes(input.name) ? value : ""; });
  dialog.showModal();
  dialog.querySelector("input")?.select();
}

byId("panes").addEventListener("click", ({ target }) => {
  if (target instanceof HTMLElement && target.matches(".quantity")) {
    ask(target.dataset);
  } else if (target instanceof HTMLElement && target.matches(".fix")) {
    edit({ action: "remedy", ...target.dataset, table: JSON.parse(target.dataset.table ?? "[]") });
  }
});

dialog.querySelectorAll("form").forEach(form => form.addEventListener("submit", event => {
  event.preventDefault();
  const numbers = Array.from(form.querySelectorAll("input")).filter(input => input.value !== "").map(input => [input.name, input.valueAsNumber]);
  dialog.close();
  edit({ action: form.dataset.action, ...clicked, ...Object.fromEntries(numbers) });
}));
byId("close").onclick = () => dialog.close();

const offerStages = () => offer(stage, stages.filter(one => !one.goods.includes(good.value)).map(one => one.name));
good.onchange = offerStages;
byId("move").onsubmit = event => {
  event.preventDefault();
  edit({ action: "move", good: good.value, stage: stage.value });
};

afterFit.push(fit => {
  stages = fit.stages;
  byId("move").hidden = stages.length < 2;
  offer(good, stages.flatMap(one => one.goods).filter(name => stages.every(one => one.name !== name)));
  offerStages();
  byId("imposed").replaceChildren(...fit.imposed.map(one => Object.assign(
    button(one.value, () => edit({ action: "remedy", kind: "remove", ...one })),
    { title: "Remove it from " + one.table[one.table.length - 1] })));
});
