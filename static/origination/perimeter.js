// A fire perimeter for this one alert: a file, dropped on the map or chosen, and a buffer around it.
import { L, onMap } from "../places/base-map.js";
import { inMiles, typedKm } from "./picks.js";

const MOST_MILES = 30;

export function perimeterPicker(map, store, address, token) {
  const [box, chooser, buffer, status] = ["perimeter", "perimeter-file", "buffer", "perimeter-state"].map((id) => document.getElementById(id));
  const element = map.leaflet.getContainer();
  let reading = false;

  function say(text, trouble = false) {
    box.open = true;
    status.textContent = text;
    status.classList.toggle("usa-error-message", trouble);
  }

  function bufferKm() {
    const km = typedKm(buffer.value);
    if (km !== null && inMiles(km) <= MOST_MILES) return km;
    say(`Type the buffer as a number of miles, from 0 to ${MOST_MILES}.`, true);
    buffer.focus();
    return null;
  }

  function show() {
    const { polygons, km } = store.now.perimeter;
    const bounds = L.latLngBounds(polygons.flat().map(onMap));
    for (const corner of [bounds.getNorthEast(), bounds.getSouthWest()]) bounds.extend(corner.toBounds(km * 2000));
    map.goTo(bounds);
  }

  async function read(file) {
    const km = bufferKm();
    if (!file || km === null) return;
    const body = new FormData();
    body.set("file", file);
    body.set("csrfmiddlewaretoken", token());
    reading = true;
    say(`Reading ${file.name}…`);
    const silence = { error: "The portal did not answer. Add the file again." };
    const reply = await fetch(address, { method: "POST", body }).then((response) => response.json()).catch(() => silence);
    [reading, chooser.value] = [false, ""];
    if (reply.error) return say(`${file.name} was not added. ${reply.error}`, true);
    const replaced = store.now.perimeter ? `It replaces ${store.now.perimeter.name}.` : "";
    store.change((picks) => (picks.perimeter = { name: reply.name, polygons: reply.polygons, km }));
    say([`${reply.name} is on the map.`, replaced, ...reply.notes].join(" "));
    show();
  }

  // False if the buffer as typed is no number.
  function takeBuffer() {
    if (!store.now.perimeter || typedKm(buffer.value) === store.now.perimeter.km) return true;
    const km = bufferKm();
    if (km === null) return false;
    store.change((picks) => (picks.perimeter.km = km));
    say("");
    show();
    return true;
  }

  function showBuffer() {
    if (store.now.perimeter) buffer.value = inMiles(store.now.perimeter.km);
  }

  chooser.addEventListener("change", () => read(chooser.files[0]));
  buffer.addEventListener("change", takeBuffer);
  buffer.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    takeBuffer();
  });
  element.addEventListener("dragover", (event) => event.preventDefault());
  element.addEventListener("drop", (event) => {
    event.preventDefault();
    read(event.dataTransfer.files[0]);
  });
  store.listen(showBuffer);
  showBuffer();
  box.open = Boolean(store.now.perimeter);

  return {
    finish() {
      if (reading) say("The perimeter is still being read. Press Review again when it is on the map.", true);
      if (reading) box.scrollIntoView({ block: "center" });
      return !reading && takeBuffer();
    },
  };
}
