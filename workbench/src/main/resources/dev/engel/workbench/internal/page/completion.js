// Completion of keys, of their choices, and of the names of goods and parameters.
import { call } from "./api.js";
import { editor } from "./editor.js";
import { model } from "./model.js";

/** @type {string[]} */
let names = [];

/** @param {string[]} known the goods and parameters of the last fit */
export function learn(known) {
  names = known;
}

/**
 * The keys of the table that a line stands in. The line itself is half typed, so it is left out.
 * @param {number} line
 */
async function keysAt(line) {
  const lines = editor.getValue().split("\n");
  const heading = lines.slice(0, line).reverse().map(text => /^\s*\[([^\]]+)\]/.exec(text)).find(found => found);
  const table = (heading?.[1].match(/"[^"]*"|'[^']*'|[^.\s]+/g) ?? []).map(part => part.replace(/^["']|["']$/g, ""));
  lines[line] = "";
  return (await call("words", { name: model().name, text: lines.join("\n"), table }).catch(() => ({ keys: [] }))).keys;
}

/** @returns {Promise<Hints>} */
async function hint() {
  const cursor = editor.getCursor();
  const whole = editor.getLine(cursor.line);
  const before = whole.slice(0, cursor.ch);
  /** @type {(list: string[], typed: string, swallow?: number) => Hints} */
  const starting = (list, typed, swallow = 0) => ({
    list: list.filter(word => word.startsWith(typed) && word !== typed),
    from: { line: cursor.line, ch: cursor.ch - typed.length },
    to: { line: cursor.line, ch: cursor.ch + swallow },
  });
  if (/^\s*\w*$/.test(before)) {
    return starting((await keysAt(cursor.line)).map(key => key.name + (whole.includes("=") ? "" : " = ")), before.trimStart());
  }
  const value = /^\s*(\w+)\s*=\s*("?[\w-]*)$/.exec(before);
  const choices = value ? (await keysAt(cursor.line)).find(key => key.name === value[1])?.choices ?? [] : [];
  if (value && choices.length > 0) {
    return starting(choices, value[2], /^[\w-]*"?/.exec(whole.slice(cursor.ch))?.[0].length);
  }
  const name = /[\p{L}\d_]+(\[[^\]]*)?$/u.exec(before)?.[0] ?? "";
  return starting(before.includes("#") || !before.includes('"') ? [] : names, name);
}

const complete = () => editor.showHint({ hint, completeSingle: false });

editor.on("inputRead", (_, change) => {
  if (!editor.state.completionActive && /^[\p{L}"[]$/u.test(change.text[0])) {
    complete();
  }
});
document.addEventListener("keydown", event => {
  if (event.ctrlKey && event.key === " ") {
    complete();
  }
});
