// Keeps the public page current. A part is replaced only when the server's has changed, so that a
// screen reader announces news and nothing else; and a page that cannot check says so.
const EVERY_MS = 20_000;
const MAP_MODULE = new URL("../places/map.js", document.currentScript.src);
const part = (id, page = document) => page.getElementById(id);
const served = new Map(["bulletins", "answers", "map-data"].map((id) => [id, part(id).innerHTML]));
let asked = 0;
let answered = 0;

function noteCheck() {
  const style = { hour: "numeric", minute: "2-digit", timeZoneName: "short" };
  part("checked").querySelector("time").textContent = new Date().toLocaleTimeString(`${document.documentElement.lang}-US`, style);
  part("checked").hidden = false;
}

// The words must not wait for the map, which a weak signal may never load.
async function redraw(data) {
  const map = (await import(MAP_MODULE)).mapOf(part("map"));
  map.show(JSON.parse(data).areas);
  map.fit();
}

function take(fresh) {
  document.title = fresh.title;
  part("question").hidden = part("question", fresh).hidden;
  for (const [id, before] of served) {
    const latest = part(id, fresh);
    if (latest.innerHTML === before) continue;
    served.set(id, latest.innerHTML);
    if (id === "map-data") redraw(latest.textContent);
    else part(id).replaceChildren(...latest.childNodes);
  }
}

async function refresh() {
  const turn = ++asked;
  let fresh = null;
  try {
    const reply = await fetch(location.pathname + location.search, { signal: AbortSignal.timeout(EVERY_MS) });
    if (reply.ok) fresh = new DOMParser().parseFromString(await reply.text(), "text/html");
  } catch {
    // Shown below.
  }
  if (turn < answered) return; // a slow answer must not undo a later one
  answered = turn;
  const reached = Boolean(fresh && part("bulletins", fresh));
  part("offline").hidden = reached && part("offline", fresh).hidden;
  if (reached) take(fresh);
  if (part("offline").hidden) noteCheck();
}

if (part("offline").hidden) noteCheck();
// A page left open in a pocket asks for nothing until it is looked at again.
setInterval(() => document.hidden || refresh(), EVERY_MS);
document.addEventListener("visibilitychange", () => document.hidden || refresh());
