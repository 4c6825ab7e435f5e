// The map of places/map.html: counties, areas with their key, and a search box.
//
//   const map = mapOf(element);
//   map.show(areas);  // each as plans.maps.view.MapArea gives it
//
// It has all that `countyMap` has. A click on a county fires "county-picked" on an element that has
// `data-pick`, and choosing a search result fires "place-found".

import { L, fromGeoJson, onMap, textNode } from "./base-map.js";
import { countyMap } from "./county-map.js";
import { searchBox } from "./search.js";

const DRAWING_ORDER = ["places", "other", "earlier", "sent", "chosen"];
const CLOSEST_FIT = 15;
const maps = new WeakMap();

export const lookOf = (look) => ({ className: `area area--${look}`, interactive: false, pmIgnore: true });
export const discOf = (circle) => onMap(circle).toBounds(circle[2] * 2000);

function layersOf({ polygons, circles, outline, look }) {
  return [
    ...polygons.map((ring) => L.polygon(ring.map(onMap), lookOf(look))),
    ...circles.map((circle) => L.circle(onMap(circle), { ...lookOf(look), radius: circle[2] * 1000 })),
    ...(outline ? [L.geoJSON(outline, { ...lookOf(look), coordsToLatLng: fromGeoJson })] : []),
  ];
}

function boundsOf(areas) {
  const bounds = L.latLngBounds([]);
  for (const area of areas) {
    for (const layer of layersOf({ ...area, circles: [] })) bounds.extend(layer.getBounds());
    for (const circle of area.circles) bounds.extend(discOf(circle));
  }
  return bounds;
}

function keyEntry({ label, look, url }) {
  const entry = document.createElement("li");
  const swatch = Object.assign(document.createElement("span"), { className: `map__swatch area--${look}` });
  entry.append(swatch, url ? Object.assign(textNode(label, "a"), { href: url }) : label);
  return entry;
}

function build(element) {
  const part = (name) => document.getElementById(`${element.id}-${name}`);
  const fire = (name, detail) => element.dispatchEvent(new CustomEvent(name, { detail, bubbles: true }));
  const data = JSON.parse(part("data").textContent);
  let shown = data.areas;

  // A shape is small beside its county, and is what the reader came to see.
  function focus() {
    const bounds = boundsOf(shown.filter((area) => area.look !== "places"));
    return bounds.isValid() ? bounds : null;
  }

  const mayPick = "pick" in element.dataset && data.counties.features.length > 1;
  const onClick = mayPick ? (code) => fire("county-picked", code) : undefined;
  const map = countyMap(element, data.counties, { onClick, focus });
  const drawn = L.layerGroup().addTo(map.leaflet);
  const pin = L.circleMarker([0, 0], { ...lookOf("found"), radius: 4, pane: "markerPane" });

  // `leaveOut` gives an area less any shapes that the caller draws itself.
  map.show = (areas, leaveOut = (area) => area) => {
    shown = areas;
    drawn.clearLayers();
    const order = (area) => DRAWING_ORDER.indexOf(area.look);
    for (const area of [...areas].sort((a, b) => order(a) - order(b))) {
      for (const layer of layersOf(leaveOut(area))) layer.addTo(drawn);
    }
    part("key").replaceChildren(...areas.map(keyEntry));
  };
  map.goTo = (bounds) => map.leaflet.fitBounds(bounds, { padding: [24, 24], maxZoom: CLOSEST_FIT, animate: false });
  map.areas = data.areas;
  map.show(data.areas);

  if (part("search")) {
    map.search = searchBox(part("search"), [...map.counties.keys()], (found) => {
      pin.remove();
      if (found.latitude !== undefined) {
        map.goTo(discOf([found.latitude, found.longitude, found.radius_km]));
        pin.setLatLng(onMap([found.latitude, found.longitude])).addTo(map.leaflet);
      }
      fire("place-found", found);
    });
  }
  return map;
}

export function mapOf(element) {
  if (!maps.has(element)) maps.set(element, build(element));
  return maps.get(element);
}

document.querySelectorAll("[data-map]").forEach(mapOf);
