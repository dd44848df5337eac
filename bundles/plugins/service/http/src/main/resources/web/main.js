import { get, post } from "./api.js";
import { refreshCalls } from "./calls.js";
import { attempt, byId, notify } from "./dom.js";
import { refreshPlugins, refreshScripts, refreshTrunks } from "./parts.js";
import { refreshPlots } from "./plots.js";
import { followRecords } from "./records.js";

/** @typedef {{node: string, version: string, state: string, level: string, calls: number}} Status */

const REFRESH_MILLIS = 1000;

const drain = byId("drain", HTMLButtonElement);
let draining = false;

drain.addEventListener("click", () => {
  if (draining || confirm("Refuse all new calls until you resume?")) {
    attempt(() => post(draining ? "server/resume" : "server/drain", {}));
  }
});

async function refresh() {
  /** @type {Status} */
  const server = await get("server");
  const state = byId("state", HTMLElement);
  state.textContent = server.state;
  state.className = `badge ${server.state}`;
  byId("node", HTMLElement).textContent =
    `node ${server.node}, version ${server.version}` + (server.level === "up" ? "" : `, service level ${server.level}`);
  draining = server.state === "draining" || server.state === "stopping";
  drain.textContent = draining ? "Resume" : "Drain";
  const faults = Object.entries(server).filter(([name, reason]) => name.endsWith("Fault") && reason);
  if (faults.length > 0) {
    notify(faults.map(([, reason]) => reason).join("; "));
  }
  await Promise.all([refreshCalls(server.calls), refreshPlots(), refreshPlugins(), refreshScripts(), refreshTrunks()]);
}

/** @param {() => Promise<unknown>} action */
async function repeat(action) {
  for (;;) {
    if (!document.hidden) {
      await attempt(action);
    }
    await new Promise((resume) => setTimeout(resume, REFRESH_MILLIS));
  }
}

// The records come from a database, which must not hold up the rest if it hangs.
await Promise.all([repeat(refresh), repeat(followRecords)]);
