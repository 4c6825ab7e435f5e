// The "where" part of the compose page. It keeps the map, the picks and the list of places in step,
// and draws what the portal says will be sent.
import { L, onMap, textNode } from "../places/base-map.js";
import { mapOf } from "../places/map.js";
import { drawing } from "./drawing.js";
import { perimeterPicker } from "./perimeter.js";
import { pickStore } from "./picks.js";
import { placeList } from "./place-list.js";
import { radiusPicker } from "./radius.js";
import { zonePicker } from "./zones.js";

export function placePicker(form, token) {
  const section = document.getElementById("places");
  if (!section) return { show() {} }; // a follow-up whose area is fixed
  const element = document.getElementById("map");
  const state = document.getElementById("where-state");
  const map = mapOf(element);
  const store = pickStore(form.elements.shapes);
  const paint = () => map.paint(places.statusOf);
  const places = placeList(form, paint);
  const pen = drawing(map.leaflet, store);
  const radius = radiusPicker(map, store);
  const perimeter = perimeterPicker(map, store, section.dataset.perimeter, token);
  const zones = section.dataset.zones && zonePicker(map, store, section.dataset.zones, pen.active);
  const icon = L.divIcon({ className: "area-fault", html: textNode("✕ Here"), iconSize: [0, 0] });
  const fault = L.marker([0, 0], { icon, interactive: false, keyboard: false, pmIgnore: true });
  const opening = JSON.parse(document.getElementById("where-drawing").textContent);
  // What a refused Review said of the area, at the top of the page.
  const refusal = [...form.querySelectorAll(".usa-alert--error")].find((one) => !state.contains(one) && one.textContent.trim() === opening.problem);
  let lastHtml;

  function draw({ areas, fitted, fault_at }) {
    // The pen draws the shapes that can be moved.
    map.show(areas, (area) => (area.look === "sent" ? { ...area, polygons: fitted, circles: [] } : area));
    if (fault_at) fault.setLatLng(onMap(fault_at)).addTo(map.leaflet);
    else fault.remove();
  }

  // A save may come back while the keyboard is on one of the offers.
  function showState(html) {
    const focused = state.contains(document.activeElement) && document.activeElement;
    state.innerHTML = html;
    if (focused) (state.querySelector(`[data-places="${focused.dataset.places}"]`) ?? state).focus({ preventScroll: true });
  }

  element.addEventListener("place-found", ({ detail }) => (detail.kind === "zone" ? zones.take(detail) : radius.offer(detail)));
  // A stray click while working on a shape must not change the places.
  element.addEventListener("county-picked", ({ detail }) => {
    const mayPick = !pen.active() && store.isEmpty() && !map.isClose();
    if (mayPick) places.toggleCounty(detail);
  });
  state.addEventListener("click", ({ target }) => {
    const offer = target.closest("[data-places]");
    if (!offer) return;
    places.choose(offer.dataset.places.split(" "));
    state.focus();
  });

  // Whatever was begun is finished before the draft is saved for Review, or else stops it here.
  function finishFirst(event) {
    if (!pen.finish()) {
      const hint = document.getElementById("draw-hint");
      hint.replaceChildren(Object.assign(textNode("This shape is not finished. Finish it, or press Cancel drawing."), { className: "usa-error-message" }));
      hint.scrollIntoView({ block: "center" });
    } else if (radius.finish() && perimeter.finish()) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }
  form.addEventListener("submit", finishFirst, { capture: true });

  draw(opening);
  paint();

  return {
    show({ where, covered }) {
      if (covered?.length && !places.chosen().length) places.choose(covered);
      if (where.html !== lastHtml) showState((lastHtml = where.html));
      if (where.problem !== opening.problem) refusal?.remove();
      draw(where);
    },
  };
}
