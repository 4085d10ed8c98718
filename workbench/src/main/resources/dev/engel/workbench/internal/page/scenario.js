// A shock to a price, a tax or another input, set by a slider.
import { call, isOvertaken } from "./api.js";
import { byId, fill, fold, folds, make, offer, typed } from "./dom.js";
import { model } from "./model.js";
import { afterDetails, afterFit } from "./results.js";

const kind = typed("kind", HTMLSelectElement);
const subject = typed("subject", HTMLSelectElement);
const amount = typed("amount", HTMLInputElement);

/** @type {string[]} */
let goods = [];
/** @type {string[]} */
let inputs = [];
let running = false;
let due = false;

/** While one scenario runs, only the slider's last position waits its turn. */
async function run() {
  byId("percent").textContent = (amount.valueAsNumber > 0 ? "+" : "") + amount.value.replace("-", "−") + "%";
  due = running;
  if (running || byId("scenario").hidden) {
    return;
  }
  running = true;
  const effects = byId("effects");
  try {
    const { sections, text } = await call("scenario", { ...model(), shock: kind.value, subject: subject.value, amount: amount.valueAsNumber });
    const file = "As a file for engel simulate";
    fold(effects, [...sections, { heading: file, html: "" }], heading => heading !== "Levels" && heading !== file);
    folds(effects).slice(-1).forEach(last => fill(last, make("pre", text).outerHTML));
  } catch (failure) {
    if (!isOvertaken(failure)) {
      effects.replaceChildren(Object.assign(make("p", failure instanceof Error ? failure.message : ""), { className: "caveat" }));
    }
  }
  running = false;
  if (due) {
    await run();
  }
}

function offerSubjects() {
  const tax = kind.value === "tax";
  offer(subject, tax ? goods : [...goods, ...(goods.length > 0 ? ["total"] : []), ...inputs], name => !tax && goods.includes(name) ? "the price of " + name : name);
  void run();
}

kind.onchange = offerSubjects;
subject.onchange = amount.oninput = run;
byId("shock").onsubmit = event => event.preventDefault();
byId("scenario").addEventListener("shown", run);
afterFit.push(fit => { goods = fit.priced; });
afterDetails.push(details => {
  inputs = details.inputs;
  offerSubjects();
});
