// The editor of the model's text.
import { byId, make } from "./dom.js";

export const editor = CodeMirror(byId("editor"), {
  mode: "toml", lineNumbers: true, lineWrapping: true, matchBrackets: true, screenReaderLabel: "The model file",
  gutters: ["CodeMirror-linenumbers", "warnings"],
  // Tab leaves the editor, so that the page works by keyboard.
  extraKeys: { "Tab": false, "Shift-Tab": false },
});

/** @type {{ clear(): void }[]} */
let faults = [];
/** @type {{ clear(): void } | undefined} */
let changed;

/** @param {Fault} fault */
const lineOf = fault => Math.min(fault.line, editor.lineCount()) - 1;

/** @param {Fault[]} all */
export function showFaults(all) {
  faults.forEach(widget => widget.clear());
  faults = all.filter(fault => fault.line > 0)
    .map(fault => editor.addLineWidget(lineOf(fault), Object.assign(make("div", fault.message), { className: "fault" })));
}

/** @param {Fault[]} all */
export function showWarnings(all) {
  editor.clearGutter("warnings");
  all.filter(warning => warning.line > 0).forEach(warning =>
    editor.setGutterMarker(lineOf(warning), "warnings", Object.assign(make("span", "!"), { className: "warned", title: warning.message })));
}

/**
 * Changes only the part that differs, as one step that can be undone, and points it out.
 * @param {string} text
 */
export function rewrite(text) {
  const old = editor.getValue();
  const shorter = Math.min(old.length, text.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && old[head] === text[head]) {
    head++;
  }
  while (tail < shorter - head && old[old.length - 1 - tail] === text[text.length - 1 - tail]) {
    tail++;
  }
  if (old !== text) {
    editor.replaceRange(text.slice(head, text.length - tail), editor.posFromIndex(head), editor.posFromIndex(old.length - tail));
    changed?.clear();
    changed = editor.markText(editor.posFromIndex(head), editor.posFromIndex(text.length - tail), { className: "changed" });
    editor.scrollIntoView(editor.posFromIndex(head), 80);
  }
}
