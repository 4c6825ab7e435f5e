// Counties over the base map, each with a status. Include places/map_assets.html once.
//
//   const map = countyMap(element, geojson, { onClick: (code, county) => ... });
//   map.paint((code) => ({ status: "selected", note: "Selected" }));
//
// A status is plain, selected, good, warning, bad or muted. Each has its own outline and mark as
// well as its colour. `map.leaflet` is the Leaflet map, and `L` is Leaflet itself. `focus` may
// give the bounds to open on, in place of the counties'.

import { L, baseMap, fromGeoJson, onMap, textNode } from "./base-map.js";

export { L };

const MARKS = { selected: "✓ ", good: "", warning: "! ", bad: "✕ " };
const STATUSES = ["plain", "selected", "good", "warning", "bad", "muted"];
const COUNTY_WORD = / (County|Parish|Municipio|Census Area|City and Borough|Borough)$/;
const LETTER_WIDTH = 7.5;
const LINE_HEIGHT = 14;
// Closer than this, and than the view of all its counties, the map is one of towns and streets.
const LAST_COUNTY_ZOOM = 9;

export function countyMap(element, geojson, { onClick, labels = true, focus } = {}) {
  element.classList.add("county-map");
  const leaflet = baseMap(element);
  const counties = new Map();
  const layer = L.geoJSON(geojson, {
    coordsToLatLng: fromGeoJson,
    pmIgnore: true,
    style: { className: "county" },
    onEachFeature: ({ properties }, shape) =>
      counties.set(properties.code, { ...properties, shape, status: "plain", note: "" }),
  });

  function fit() {
    leaflet.invalidateSize();
    const wanted = focus?.();
    if (wanted) leaflet.fitBounds(wanted, { padding: [32, 32], maxZoom: 14, animate: false });
    else if (counties.size) leaflet.fitBounds(layer.getBounds(), { padding: [8, 8], animate: false });
    else leaflet.setView([39, -98], 3);
  }

  const isClose = () => leaflet.getZoom() > Math.max(LAST_COUNTY_ZOOM, counties.size > 1 ? leaflet.getBoundsZoom(layer.getBounds()) : 0);
  const describe = ({ name, state, note }) => `${name}, ${state}${note ? `: ${note}` : ""}`;
  const shortName = ({ name, status }) => (MARKS[status] ?? "") + name.replace(COUNTY_WORD, "");

  // Marked counties are labelled first; a label that would cover another is left out.
  const labelLayer = L.layerGroup();
  function placeLabels() {
    labelLayer.clearLayers();
    if (!labels || isClose()) return;
    const taken = [];
    const view = leaflet.getBounds();
    const marked = (county) => Number(Boolean(MARKS[county.status]));
    const ranked = [...counties.values()].sort(
      (a, b) => marked(b) - marked(a) || b.population - a.population,
    );
    for (const county of ranked) {
      const at = onMap(county.centre);
      if (!view.contains(at)) continue;
      const text = shortName(county);
      const half = L.point((text.length * LETTER_WIDTH) / 2, LINE_HEIGHT / 2);
      const middle = leaflet.latLngToContainerPoint(at);
      const box = L.bounds(middle.subtract(half), middle.add(half));
      if (taken.some((other) => other.overlaps(box))) continue;
      taken.push(box);
      const icon = L.divIcon({ className: "county-label", html: textNode(text), iconSize: [0, 0] });
      const marker = L.marker(at, { icon, interactive: false, keyboard: false, pmIgnore: true }).addTo(labelLayer);
      marker.getElement().setAttribute("aria-hidden", "true");
    }
  }

  function paint(look) {
    for (const county of counties.values()) {
      const { status = "plain", note = "" } = look(county.code, county) ?? {};
      Object.assign(county, { status, note });
      const path = county.shape.getElement();
      for (const name of STATUSES) path.classList.toggle(`county--${name}`, name === status);
      path.setAttribute("aria-label", describe(county));
    }
    placeLabels();
  }

  fit();
  layer.addTo(leaflet);
  labelLayer.addTo(leaflet);
  for (const county of counties.values()) {
    const path = county.shape.getElement();
    county.shape.bindTooltip(() => textNode(describe(county)), { sticky: true, className: "county-tip" });
    path.dataset.code = county.code;
    path.setAttribute("role", onClick ? "button" : "img");
    path.setAttribute("tabindex", onClick ? "0" : "-1");
    if (!onClick) continue;
    county.shape.on("click", (event) => onClick(county.code, county, event));
    path.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      onClick(county.code, county, event);
    });
  }
  paint(() => ({}));
  leaflet.on("moveend", placeLabels);
  const noteZoom = () => element.classList.toggle("county-map--close", isClose());
  noteZoom();
  leaflet.on("zoomend", noteZoom);
  leaflet.on("zoomend", () => leaflet.dragging.enable());

  // A map that starts hidden, or whose column changes width, has to measure itself again.
  let width = element.clientWidth;
  new ResizeObserver(() => {
    if (element.clientWidth === width || !element.clientWidth) return;
    width = element.clientWidth;
    fit();
    if (L.Browser.mobile) leaflet.dragging.disable();
  }).observe(element);

  return { leaflet, counties, paint, fit, isClose };
}
