// The open model: its name, its text, any pinned text, and how they stand to the file on disk.
import { call, CHANGED_ON_DISK, notify, Refusal, report } from "./api.js";
import { byId, typed } from "./dom.js";
import { editor, rewrite } from "./editor.js";

const name = typed("name", HTMLInputElement);
const KEPT = "engel " + location.search;

/** @type {Opened} */
let onDisk = { name: "", text: "", version: "" };
let pinned = "";

/** What every call about the model sends. */
export const model = () => ({ name: onDisk.name, text: editor.getValue(), pinned });

export const isUnsaved = () => onDisk.name !== "" && (onDisk.version === "" || onDisk.text !== editor.getValue() || name.value !== onDisk.name);

function remember() {
  byId("saved").textContent = isUnsaved() ? "Not saved" : "Saved";
  byId("save").classList.toggle("due", isUnsaved());
  byId("pin").setAttribute("aria-pressed", String(pinned !== ""));
  byId("pin").textContent = pinned === "" ? "Pin this fit" : "Unpin";
  document.title = onDisk.name + " · Engel";
  sessionStorage.setItem(KEPT, JSON.stringify({ onDisk, text: editor.getValue(), pinned }));
}

/** @param {Opened} opened */
export function load(opened, text = opened.text, pin = "") {
  onDisk = { name: opened.name, text: opened.text, version: opened.version };
  pinned = pin;
  name.value = opened.name;
  editor.setValue(text);
  editor.clearHistory();
  remember();
}

/** Takes up the text from before a reload, and says whether there was any. */
export function resume() {
  const kept = JSON.parse(sessionStorage.getItem(KEPT) ?? "null");
  if (kept !== null) {
    load(kept.onDisk, kept.text, kept.pinned);
    void watch();
  }
  return kept !== null;
}

/** @param {string} text empty to unpin */
export function pin(text) {
  pinned = text;
  remember();
}

async function save() {
  const text = editor.getValue();
  const target = name.value;
  try {
    const { version } = await call("save", { name: target, text, version: target === onDisk.name ? onDisk.version : "" });
    onDisk = { name: target, text, version };
    notify("");
    remember();
  } catch (failure) {
    if (failure instanceof Refusal && failure.status === CHANGED_ON_DISK) {
      const same = target === onDisk.name && onDisk.version !== "";
      notify("Not saved: " + target + (same ? " has changed on disk" : " exists already") + ". To keep both, save under another name.", same);
    } else {
      report(failure);
    }
  }
}

async function watch() {
  const known = onDisk;
  if (known.version !== "" && (await call("version", { name: known.name }).catch(() => known)).version !== known.version && known === onDisk) {
    notify(known.name + " has changed on disk. If you load it, Undo brings your text back.", true);
  }
}

byId("save").onclick = save;
byId("reload").onclick = () => call("open", { name: onDisk.name }).then(opened => {
  onDisk = opened;
  rewrite(opened.text);
  notify("");
  remember();
}, report);
name.oninput = remember;
editor.on("changes", remember);
addEventListener("focus", watch);
addEventListener("keydown", event => {
  if ((event.ctrlKey || event.metaKey) && event.key === "s" && onDisk.name !== "") {
    event.preventDefault();
    void save();
  }
});
