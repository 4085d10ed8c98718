// Calls to the server.
import { byId } from "./dom.js";

export const OVERTAKEN = 409;
export const CHANGED_ON_DISK = 412;

/** A call that the server has turned down. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {Fault[]} faults
   */
  constructor(status, faults) {
    super(faults.map(fault => fault.message).join("\n"));
    this.status = status;
    this.faults = faults;
  }
}

/**
 * @param {string} path
 * @param {BodyInit} body
 */
export async function post(path, body) {
  const response = await fetch(new URL("api/" + path, import.meta.url), { method: "POST", body }).catch(() => {
    throw new Refusal(0, [{ line: 0, message: "The workbench does not answer. Copy any unsaved text, and start engel serve again." }]);
  });
  if (response.ok) {
    return response;
  }
  const text = await response.text();
  throw new Refusal(response.status, text.startsWith("{") ? JSON.parse(text).faults ?? [] : [{ line: 0, message: text }]);
}

/**
 * @template {keyof Answers} K
 * @param {K} name
 * @param {object} question
 * @returns {Promise<Answers[K]>}
 */
export const call = async (name, question = {}) => (await post(name, JSON.stringify(question))).json();

/** @param {unknown} failure */
export const isOvertaken = failure => failure instanceof Refusal && failure.status === OVERTAKEN;

/**
 * Shows a message across the top of the page; an empty one takes it away.
 * @param {string} message
 */
export function notify(message, offerReload = false) {
  byId("notice-text").textContent = message;
  byId("reload").hidden = !offerReload;
  byId("notice").hidden = message === "";
}

/** @param {unknown} failure */
export function report(failure) {
  if (!isOvertaken(failure)) {
    notify(failure instanceof Error ? failure.message : String(failure));
  }
}
