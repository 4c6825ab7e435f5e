// What has been picked on the map, kept as JSON in the form's `shapes` field, with its undo and its
// list. alerts/origination/picks.py names the parts, and works out the shapes that are sent.
import { textNode } from "../places/base-map.js";

export const KM_PER_MILE = 1.609344;
export const inMiles = (km) => Number((km / KM_PER_MILE).toFixed(2));

// Miles as typed, in km; or null.
export function typedKm(text) {
  const miles = text.trim().replace(/\s*mi(les?)?$/i, "").replace(/,(?=\d{1,2}$)/, ".");
  return /^(\d+\.?\d*|\.\d+)$/.test(miles) ? Number((miles * KM_PER_MILE).toFixed(3)) : null;
}

function read(json) {
  const empty = { polygons: [], circles: [], centres: [], zones: [], perimeter: null, unfinished: [] };
  try {
    return { ...empty, ...JSON.parse(json || "{}") };
  } catch {
    return empty; // the portal refuses the draft until it has been saved again
  }
}

function entries({ polygons, circles, centres, zones, perimeter }) {
  const without = (kind, index) => (picks) => picks[kind].splice(index, 1);
  const corners = (ring) => ring.length - Number(String(ring[0]) === String(ring.at(-1)));
  const centre = (circle) => centres.find(({ at }) => String(at) === String(circle.slice(0, 2)))?.name ?? `${circle[0]}, ${circle[1]}`;
  return [
    ...zones.map(({ name }, index) => [/\bzone\b/i.test(name) ? name : `Zone ${name}`, without("zones", index)]),
    ...polygons.map((ring, index) => [`Polygon ${index + 1}, with ${corners(ring)} corners`, without("polygons", index)]),
    ...circles.map((circle, index) => [`Circle ${index + 1}: ${inMiles(circle[2])} mi around ${centre(circle)}`, without("circles", index)]),
    ...(perimeter ? [[`${perimeter.name}, and ${inMiles(perimeter.km)} mi around it`, (picks) => (picks.perimeter = null)]] : []),
  ];
}

export function pickStore(field) {
  const panel = document.getElementById("picks");
  const history = [];
  const listeners = [];
  const store = { now: read(field.value), listen: (listener) => listeners.push(listener), isEmpty: () => !entries(store.now).length };

  function showList() {
    const rows = entries(store.now).map(([label, remove]) => {
      const row = textNode(label, "li");
      const button = Object.assign(textNode("Delete", "button"), { type: "button", className: "usa-button usa-button--unstyled" });
      button.setAttribute("aria-label", `Delete ${label}`);
      button.addEventListener("click", () => {
        store.change(remove);
        (store.isEmpty() ? document.querySelector("[data-draw=undo]") : panel.querySelector("h2")).focus();
      });
      row.append(" ", button);
      return row;
    });
    panel.hidden = !rows.length;
    panel.querySelector("ul").replaceChildren(...rows);
  }

  function save() {
    field.value = JSON.stringify(store.now);
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function announce(source) {
    save();
    showList();
    for (const listener of listeners) listener(source);
  }

  store.change = (edit, source) => {
    history.push(JSON.stringify({ ...store.now, unfinished: [] }));
    edit(store.now);
    announce(source);
  };
  store.undo = () => {
    if (!history.length) return;
    store.now = read(history.pop());
    announce();
  };
  // The portal is told of a shape in the making, so that no page can release the draft without it.
  store.noteUnfinished = (corners) => {
    if (String(corners) === String(store.now.unfinished)) return;
    store.now.unfinished = corners;
    save();
  };
  store.clear = () => store.change((picks) => Object.assign(picks, read("")));

  showList();
  return store;
}
