// The tabs over the results, which the arrow keys move between.
import { byId } from "./dom.js";

const tabs = Array.from(document.querySelectorAll("button")).filter(one => one.getAttribute("role") === "tab");

/** @param {string} name */
export function show(name) {
  byId("tab-" + name).hidden = false;
  for (const tab of tabs) {
    const chosen = tab.id === "tab-" + name;
    tab.setAttribute("aria-selected", String(chosen));
    tab.tabIndex = chosen ? 0 : -1;
    byId(tab.id.replace("tab-", "")).hidden = !chosen;
  }
  byId(name).dispatchEvent(new Event("shown"));
}

for (const tab of tabs) {
  tab.onclick = () => show(tab.id.replace("tab-", ""));
  tab.onkeydown = ({ key }) => {
    const visible = tabs.filter(one => !one.hidden);
    if (key === "ArrowRight" || key === "ArrowLeft") {
      const next = visible[(visible.indexOf(tab) + (key === "ArrowRight" ? 1 : visible.length - 1)) % visible.length];
      next.click();
      next.focus();
    }
  };
}
