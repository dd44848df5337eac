// The state of the server's plug-ins, scripts and trunks.
import { get } from "./api.js";
import { badge, byId, counted, element } from "./dom.js";
import { offerScripts } from "./phone.js";

/** @typedef {{name: string, version: string, state: string, calls: number, reason: string}} Plugin */
/** @typedef {{name: string, file: string, state: string, errors: number, entries: string[], messages: string[]}} Script */
/** @typedef {{name: string, state: string, calls: number, detail: string}} Trunk */

const MOST_MESSAGES = 5;

export async function refreshPlugins() {
  /** @type {Plugin[]} */
  const plugins = await get("plugins");
  const notable = plugins.filter((plugin) => plugin.state !== "active" && plugin.state !== "standby");
  const active = plugins.filter((plugin) => plugin.state === "active").length;
  byId("plugins-summary", HTMLElement).textContent = `${active} active${notable.length === 0 ? ", none draining" : ""}`;
  show(
    "plugins",
    notable.map((plugin) =>
      item(`${plugin.name.replace("org.switchhook.", "")} ${plugin.version}`, plugin.state, [
        plugin.reason || `${counted(plugin.calls, "call")} left`,
      ]),
    ),
  );
}

export async function refreshScripts() {
  /** @type {Script[]} */
  const scripts = await get("scripts");
  const faulty = scripts.filter((script) => script.errors > 0).length;
  byId("scripts-summary", HTMLElement).textContent = `${counted(scripts.length, "file")}, ${faulty || "none"} with errors`;
  show(
    "scripts",
    scripts
      .filter((script) => script.messages.length > 0)
      .map((script) =>
        item(
          script.file,
          script.errors > 0 ? script.state : "warnings",
          script.messages.slice(0, MOST_MESSAGES).map((message) => message.slice(message.indexOf(`${script.file}:`))),
        ),
      ),
  );
  offerScripts(scripts.flatMap((script) => script.entries.filter((entry) => !entry.includes("::"))));
}

export async function refreshTrunks() {
  /** @type {Trunk[]} */
  const trunks = await get("trunks");
  byId("trunks-section", HTMLElement).hidden = trunks.length === 0;
  show(
    "trunks",
    trunks.map((trunk) => item(trunk.name, trunk.state, [`${counted(trunk.calls, "call")}; ${trunk.detail}`])),
  );
}

/**
 * @param {string} name
 * @param {string} state
 * @param {string[]} lines
 */
function item(name, state, lines) {
  return element("li", "", name, " ", badge(state), ...lines.map((line) => element("code", "", line)));
}

/**
 * Leaves a list that has not changed alone, so that its text can be selected.
 * @param {string} id
 * @param {HTMLElement[]} items
 */
function show(id, items) {
  const list = byId(id, HTMLElement);
  if (list.textContent !== items.map((each) => each.textContent).join("")) {
    list.replaceChildren(...items);
  }
}
