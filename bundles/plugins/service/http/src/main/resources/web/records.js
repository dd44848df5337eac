import { request } from "./api.js";
import { attempt, badge, button, byId, callerCell, element, emptyRow, minutesAndSeconds } from "./dom.js";

/**
 * @typedef {{id: string, started: string, caller: string, display: string, dialed: string, script: string,
 *     seconds: number, ending: string, recordings: string[]}} CallRecord
 */

const PAGE = 25;

const form = byId("search", HTMLFormElement);
const body = byId("records", HTMLTableSectionElement);
const more = byId("more", HTMLButtonElement);
const player = byId("player", HTMLAudioElement);

let query = new URLSearchParams();
let nextPage = "";
let pagesShown = 0;
let newestShown = "";

form.addEventListener("submit", (event) => {
  event.preventDefault();
  query = new URLSearchParams([...new FormData(form)].map(([name, value]) => [name, String(value).trim()]));
  byId("export", HTMLAnchorElement).search = query.toString();
  pagesShown = 0;
  attempt(refreshRecords);
});
more.addEventListener("click", () => attempt(showOlder));

/** Says in the table why there are no records to show, as on a server that keeps none. */
export async function followRecords() {
  try {
    await refreshRecords();
  } catch (failure) {
    if (pagesShown === 0) {
      body.replaceChildren(emptyRow(7, `No records: ${failure instanceof Error ? failure.message : failure}`));
    }
  }
}

/** Follows new records only while the first page of all of them is shown. */
async function refreshRecords() {
  if (pagesShown > 1 || (pagesShown === 1 && query.get("search"))) {
    return;
  }
  const asked = query;
  const response = await request(`records?${asked}&limit=${PAGE}`);
  /** @type {CallRecord[]} */
  const records = await response.json();
  const ids = records.map((record) => record.id).join();
  if (asked === query && pagesShown <= 1 && (pagesShown === 0 || ids !== newestShown)) {
    body.replaceChildren(...(records.length === 0 ? [emptyRow(7, "No records")] : records.map(rowOf)));
    newestShown = ids;
    pagesShown = 1;
    noteNextPage(response);
  }
}

async function showOlder() {
  more.hidden = true;
  pagesShown++;
  const response = await request(`records${nextPage}`);
  body.append(...(await response.json()).map(rowOf));
  noteNextPage(response);
}

/** @param {Response} response */
function noteNextPage(response) {
  nextPage = /(\?[^>]*)>; rel="next"/.exec(response.headers.get("Link") ?? "")?.[1] ?? "";
  more.hidden = nextPage === "";
}

/** @param {CallRecord} record */
function rowOf(record) {
  const started = element(
    "td",
    "",
    new Date(record.started).toLocaleString([], { dateStyle: "short", timeStyle: "medium" }),
  );
  started.title = record.id;
  return element(
    "tr",
    "",
    started,
    callerCell(record),
    element("td", "", record.dialed),
    element("td", "", record.script),
    element("td", "number", minutesAndSeconds(record.seconds)),
    element("td", "", record.ending === "interrupted" ? badge(record.ending) : record.ending.replaceAll("_", " ")),
    element("td", "", ...record.recordings.map(playButton)),
  );
}

/** @param {string} path */
function playButton(path) {
  const made = button("Play", async () => {
    player.src = `api/v1/recordings/${path.split("/").map(encodeURIComponent).join("/")}?format=wav`;
    player.hidden = false;
    await player.play().catch(() => {
      throw new Error(`${path} cannot be played; its script may have moved or erased it.`);
    });
  });
  made.title = path;
  return made;
}
