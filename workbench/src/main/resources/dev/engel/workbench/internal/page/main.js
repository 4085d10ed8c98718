// Opens a model, an example or a dropped download.
import { call, notify, post, report } from "./api.js";
import "./clicks.js";
import { learn } from "./completion.js";
import { button, byId, make, typed } from "./dom.js";
import { editor } from "./editor.js";
import "./jobs.js";
import { isUnsaved, load, model, resume } from "./model.js";
import { afterFit, clear } from "./results.js";
import "./scenario.js";
import { show } from "./tabs.js";

/** @param {boolean} desk whether to show the model, and not the ways to open one */
function turnTo(desk) {
  byId("desk").hidden = !desk;
  byId("welcome").hidden = desk;
  byId("open").hidden = !desk && model().name === "";
  byId("open").textContent = desk ? "Open" : "Back to the model";
  document.querySelectorAll(".model").forEach(part => part.toggleAttribute("hidden", !desk));
  editor.refresh();
}

/** @param {Opened} opened */
function begin(opened) {
  if (!isUnsaved() || confirm(`Discard the unsaved text of ${model().name}?`)) {
    notify("");
    clear();
    turnTo(true);
    load(opened);
    show("results");
  }
}

async function welcome() {
  const start = await call("start");
  byId("folder").textContent = start.folder;
  byId("models").replaceChildren(...start.models.map(name => make("li", button(name, () => call("open", { name }).then(begin, report)))));
  if (start.models.length === 0) {
    byId("models").append(make("li", "The folder has none yet."));
  }
  byId("examples").replaceChildren(...start.examples.map(({ name, title }) =>
    make("li", button(name, () => call("example", { name }).then(begin, report)), " " + title)));
  return start;
}

/** @param {File[]} files */
async function take(files) {
  const data = byId("data");
  const kept = [];
  data.replaceChildren();
  for (const file of files) {
    notify(`Reading ${file.name}…`);
    /** @type {Answers["drop"]} */
    const dropped = await (await post("drop?name=" + encodeURIComponent(file.name), file)).json();
    if ("text" in dropped) {
      begin(dropped);
      return;
    }
    kept.push(dropped.file);
    data.append(make("h3", "What was read from " + dropped.file), Object.assign(make("div"), { innerHTML: dropped.html }));
    turnTo(true);
    show("data");
  }
  notify("Drafting a model…");
  const draft = await call("draft", { files: kept });
  data.prepend(make("h3", "What the draft chose"), Object.assign(make("div"), { innerHTML: draft.html }));
  notify("");
  begin(draft);
}

const picker = typed("files", HTMLInputElement);
picker.onchange = () => take(Array.from(picker.files ?? [])).catch(report).finally(() => { picker.value = ""; });
// These come before the editor's own, which would paste a dropped file into the text.
for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
  addEventListener(type, event => {
    if (event.dataTransfer?.types.includes("Files")) {
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle("dragging", type === "dragover");
      if (type === "drop") {
        take(Array.from(event.dataTransfer.files)).catch(report);
      }
    }
  }, true);
}
byId("open").onclick = () => byId("desk").hidden ? turnTo(true) : welcome().then(() => turnTo(false), report);
byId("undo").onclick = () => editor.undo();
byId("redo").onclick = () => editor.redo();
byId("dismiss").onclick = () => notify("");
afterFit.push(fit => learn([...fit.stages.flatMap(stage => stage.goods), ...fit.names]));

welcome().then(async start => {
  byId("format").append(...start.exports.map(name => new Option("Export: " + name, name)));
  turnTo(true);
  show("results");
  if (!resume()) {
    turnTo(false);
    if (start.model !== "" || start.example !== "") {
      begin(await (start.model !== "" ? call("open", { name: start.model }) : call("example", { name: start.example })));
    }
  }
}).catch(report);
