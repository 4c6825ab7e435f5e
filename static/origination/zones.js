// The agency's evacuation zones: those in view are drawn to be clicked, and the search offers them.
import { L, fromGeoJson, textNode } from "../places/base-map.js";
import { getJson } from "../places/search.js";

const MOST_LABELS = 30;
const PANE_ABOVE_COUNTIES = 410;

export function zonePicker(map, store, address, isDrawing) {
  const { leaflet } = map;
  const status = document.getElementById("zone-state");
  const isChosen = (id) => store.now.zones.some((zone) => zone.id === id);
  const add = (...zones) => {
    const fresh = zones.filter(({ id }) => !isChosen(id)).map(({ id, name }) => ({ id, name }));
    if (fresh.length) store.change((picks) => picks.zones.push(...fresh));
  };
  const remove = (id) => store.change((picks) => (picks.zones = picks.zones.filter((zone) => zone.id !== id)));
  leaflet.createPane("zones").style.zIndex = PANE_ABOVE_COUNTIES;
  const layer = L.geoJSON(null, { pane: "zones", className: "zone", pmIgnore: true, coordsToLatLng: fromGeoJson }).addTo(leaflet);
  let latest = 0;

  const paint = () => layer.eachLayer((zone) => zone.getElement().classList.toggle("zone--chosen", isChosen(zone.feature.id)));

  function show({ features, truncated }) {
    layer.clearLayers().addData(features);
    const permanent = features.length <= MOST_LABELS;
    layer.eachLayer((zone) => {
      const { name } = zone.feature.properties;
      zone.getElement().dataset.zoneName = name;
      zone.bindTooltip(textNode(name), { permanent, sticky: !permanent, direction: permanent ? "center" : "top", className: "zone-name" });
    });
    status.textContent = truncated ? "There are too many zones here to draw them all. Zoom in, or search for one." : "";
    paint();
  }

  async function load() {
    const request = ++latest;
    const view = leaflet.wrapLatLngBounds(leaflet.getBounds());
    const bbox = [Math.max(view.getWest(), -180), view.getSouth(), Math.min(view.getEast(), 180), view.getNorth()];
    const found = await getJson(address, { bbox: bbox.map((degrees) => degrees.toFixed(4)) }).catch(() => null);
    if (request !== latest) return;
    if (found) show(found);
    else status.textContent = "The zones could not be loaded. Move the map to try again.";
  }

  layer.on("click", ({ propagatedFrom: { feature } }) => {
    if (isDrawing()) return;
    if (isChosen(feature.id)) remove(feature.id);
    else add({ id: feature.id, name: feature.properties.name });
  });
  map.search.sources.unshift(async (text) => {
    const { zones, list } = await getJson(address, { q: text });
    if (list) {
      const detail = list.unknown.length ? `Without ${list.unknown.join(", ")}` : list.zones.map(({ name }) => name).join(", ");
      return [{ ...list, kind: "zone", label: `Add ${list.zones.length} zones`, detail }];
    }
    return zones.map((zone) => ({ ...zone, kind: "zone", label: zone.name, detail: `Evacuation zone, of ${zone.map}` }));
  });
  leaflet.on("moveend", load);
  store.listen(paint);
  load();

  return {
    take(found) {
      const { zones = [found], unknown = [] } = found;
      const corners = zones.flatMap(({ bounds }) => [bounds.slice(0, 2), bounds.slice(2)]);
      add(...zones);
      map.goTo(L.latLngBounds(corners.map(fromGeoJson)).pad(0.5));
      map.search.reset(unknown.length ? `Not added: ${unknown.join(", ")}. No zone has that name, or more than one has.` : "");
    },
  };
}
