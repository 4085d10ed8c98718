// The long jobs, with their progress, and the downloads.
import { call, isOvertaken, post, report } from "./api.js";
import { byId, fold, make, typed } from "./dom.js";
import { editor } from "./editor.js";
import { model } from "./model.js";

const POLL_MS = 250;
const bar = typed("progress", HTMLProgressElement);

/** @param {boolean} running */
function showRunning(running) {
  byId("running").hidden = !running;
  ["backtest", "bootstrap"].forEach(id => { typed(id, HTMLButtonElement).disabled = running; });
}

async function poll() {
  const { task, done, steps } = await call("progress");
  if (task !== "") {
    bar.max = steps;
    bar.value = done;
    byId("task").textContent = `${task}: ${done} of ${steps}`;
  }
}

/** @param {"backtest" | "bootstrap"} job */
async function start(job) {
  const outcome = byId("outcome");
  outcome.replaceChildren();
  bar.removeAttribute("value");
  byId("task").textContent = "Starting";
  showRunning(true);
  const timer = setInterval(() => poll().catch(report), POLL_MS);
  try {
    fold(outcome, (await call(job, { ...model(), draws: typed("draws", HTMLInputElement).valueAsNumber })).sections, () => true);
  } catch (failure) {
    outcome.replaceChildren(Object.assign(make("p", isOvertaken(failure) || !(failure instanceof Error) ? "Cancelled." : failure.message), { className: "caveat" }));
  }
  clearInterval(timer);
  showRunning(false);
}

async function download() {
  const what = typed("format", HTMLSelectElement).value;
  const link = make("a");
  link.href = URL.createObjectURL(await (await post("download", JSON.stringify({ ...model(), what }))).blob());
  link.download = model().name.replace(/\.toml$/, "") + "-" + what + (what === "report" ? ".html" : ".zip");
  link.click();
  URL.revokeObjectURL(link.href);
}

byId("backtest").onclick = () => start("backtest");
byId("bootstrap").onclick = () => start("bootstrap");
byId("cancel").onclick = () => call("cancel").catch(report);
byId("download").onclick = () => download().catch(report);
editor.on("changes", () => byId("outcome").replaceChildren());
