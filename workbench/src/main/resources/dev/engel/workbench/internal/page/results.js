// Fits the text again as the user pauses: the elasticities at once, and then the slower parts.
import { call, isOvertaken, Refusal, report } from "./api.js";
import { byId, fill, fold, folds, make } from "./dom.js";
import { editor, showFaults, showWarnings } from "./editor.js";
import { model, pin } from "./model.js";

const PAUSE_MS = 60;
/** Half-typed text has faults, which should not flash up at every key. */
const FAULT_PAUSE_MS = 500;
/** The slower parts would take a core from the next fit. */
const DETAIL_PAUSE_MS = 150;

let round = 0;
let fittedText = "";
/** @type {((fit: Answers["fit"]) => void)[]} */
export const afterFit = [];
/** @type {((details: Answers["details"]) => void)[]} */
export const afterDetails = [];

/** @param {number} milliseconds */
const pause = milliseconds => new Promise(resume => setTimeout(resume, milliseconds));

/** @param {Fault[]} faults */
function showAll(faults) {
  showFaults(faults);
  byId("faults").replaceChildren(...faults.map(fault => make("li", (fault.line > 0 ? `Line ${fault.line}: ` : "") + fault.message)));
}

/** @param {Answers["fit"]} fit */
function showFit(fit) {
  showAll([]);
  byId("scope").textContent = fit.title + ". " + fit.scope;
  byId("main").innerHTML = fit.main;
  fold(byId("groups"), fit.groups, () => true);
  byId("panes").className = "waiting";
  afterFit.forEach(listener => listener(fit));
}

/** @param {Answers["details"]} details */
function showDetails(details) {
  byId("verdict").innerHTML = details.verdict;
  byId("comparison").innerHTML = details.comparison;
  if (byId("main").childElementCount === 0) {
    byId("main").innerHTML = details.main;
  }
  fold(byId("sections"), details.sections.map(heading => ({ heading, html: "" })), () => false);
  fold(byId("compared"), details.compared.map(heading => ({ heading, html: "" })), heading => heading === "What moves most");
  showWarnings(details.warnings);
  byId("panes").className = "";
  afterDetails.forEach(listener => listener(details));
}

/** Draws the open sections that are not of this round yet. */
async function drawOpen() {
  const own = round;
  for (const [of, id] of [["comparison", "compared"], ["run", "sections"]]) {
    const due = folds(byId(id)).filter(one => one.open && one.dataset.round !== String(own));
    if (due.length > 0 && own === round) {
      const { sections } = await call("section", { ...model(), of, headings: due.map(one => one.dataset.heading) });
      due.filter(() => own === round).forEach(one => {
        fill(one, sections.find(section => section.heading === one.dataset.heading)?.html ?? "");
        one.dataset.round = String(own);
      });
    }
  }
}

export async function refit() {
  const own = ++round;
  byId("status").textContent = "Fitting…";
  byId("panes").className = "stale";
  await pause(PAUSE_MS);
  const question = model();
  try {
    const fit = own === round ? await call("fit", question) : undefined;
    if (fit && own === round) {
      fittedText = question.text;
      showFit(fit);
      byId("status").textContent = "Checking…";
      await pause(DETAIL_PAUSE_MS);
    }
    const details = own === round ? await call("details", question) : undefined;
    if (details && own === round) {
      showDetails(details);
      await drawOpen().catch(report);
    }
    if (own === round) {
      byId("status").textContent = "Up to date";
    }
  } catch (failure) {
    await pause(FAULT_PAUSE_MS);
    if (own === round) {
      // Another tab may have overtaken this one.
      byId("status").textContent = isOvertaken(failure) ? "Cancelled" : "No fit";
      showAll(failure instanceof Refusal ? failure.faults : [{ line: 0, message: String(failure) }]);
    }
  }
}

/** Takes away the results of another model. */
export function clear() {
  fittedText = "";
  ["scope", "imposed", "main", "verdict", "comparison", "compared", "groups", "sections", "effects", "outcome"].forEach(id => byId(id).replaceChildren());
}

editor.on("changes", refit);
["sections", "compared"].forEach(id => byId(id).addEventListener("toggle", () => byId("status").textContent === "Up to date" && drawOpen().catch(report), true));
byId("pin").onclick = () => {
  pin(model().pinned === "" ? fittedText : "");
  void refit();
};
