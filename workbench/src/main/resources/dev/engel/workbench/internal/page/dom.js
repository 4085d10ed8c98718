// Small helpers for the page. Only HTML that the server has escaped goes into innerHTML.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 */
export function typed(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) {
    throw new Error("The page has no such element: " + id);
  }
  return element;
}

/** @param {string} id */
export const byId = id => typed(id, HTMLElement);

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {(string | Node)[]} children
 */
export function make(tag, ...children) {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

/**
 * @param {string} text
 * @param {() => void} action
 */
export function button(text, action) {
  return Object.assign(make("button", text), { onclick: action });
}

/**
 * Gives a list other choices, and keeps the one that was chosen if it can.
 * @param {HTMLSelectElement} select
 * @param {string[]} values
 * @param {(value: string) => string} label
 */
export function offer(select, values, label = value => value) {
  const chosen = select.value;
  select.replaceChildren(...values.map(value => new Option(label(value), value, false, value === chosen)));
}

/**
 * Fills a box with folded sections. One that was there before stays open or closed.
 * @param {HTMLElement} box
 * @param {Drawn[]} sections
 * @param {(heading: string) => boolean} openAtFirst
 */
export function fold(box, sections, openAtFirst) {
  const before = new Map(folds(box).map(one => [one.dataset.heading, one]));
  box.replaceChildren(...sections.map(({ heading, html }) => {
    const details = before.get(heading) ?? Object.assign(make("details", make("summary", make("h2", heading)), make("div")), { open: openAtFirst(heading) });
    details.dataset.heading = heading;
    if (html !== "") {
      fill(details, html);
    }
    return make("section", details);
  }));
}

/** @param {HTMLElement} box */
export const folds = box => Array.from(box.querySelectorAll("details")).filter(one => one.dataset.heading !== undefined);

/**
 * @param {HTMLDetailsElement} details
 * @param {string} html
 */
export function fill(details, html) {
  const body = details.children[1];
  const open = Array.from(body.querySelectorAll("details"), inner => inner.open);
  body.innerHTML = html;
  body.querySelectorAll("details").forEach((inner, k) => { inner.open = open[k] ?? false; });
}
