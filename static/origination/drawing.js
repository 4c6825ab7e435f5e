// Draws polygons and circles, and moves their corners, with Leaflet-Geoman. The picks are the truth:
// the layers are made from them, and every change is written back at once.
import { L, onMap } from "../places/base-map.js";

const HINTS = {
  polygon: "Click each corner. To finish, click the first corner again, or press Finish the polygon.",
  circle: "Click the centre, then a point on the edge.",
  drawn: "Drag a corner to move it, or a midpoint to add one. Right-click a corner to remove it.",
};
const SHAPES = { polygon: "Polygon", circle: "Circle" };
const LOOK = { className: "area area--sent", interactive: false };
const LINE = { color: "#b50909", interactive: false };
// With no snapping to other layers, a corner is where it was put. A crossing is shown and refused.
const OPTIONS = { snappable: false, snapDistance: 8, allowSelfIntersection: true, tooltips: false, pathOptions: LOOK, templineStyle: LINE, hintlineStyle: { ...LINE, dashArray: [5, 5] } };

// The handles answer only to a pointer, so they are no stops for the keyboard, which has the radius.
L.Marker.mergeOptions({ keyboard: false });

const pair = (point) => [point.wrap().lat, point.wrap().lng].map((degrees) => Number(degrees.toFixed(4)));
const ringOf = (layer) => layer.getLatLngs()[0].map(pair);
const circleOf = (layer) => [...pair(layer.getLatLng()), Number((layer.getRadius() / 1000).toFixed(3))];

export function drawing(leaflet, store) {
  const button = (name) => document.querySelector(`[data-draw=${name}]`);
  const hint = document.getElementById("draw-hint");
  const restingHint = hint.textContent;
  const layers = L.layerGroup().addTo(leaflet);
  let tool = null;
  let corners = [];

  function editable(layer, write) {
    layer.addTo(layers);
    if (tool) return; // its handles would take the clicks that are meant for the new shape
    layer.pm.enable({ ...OPTIONS, removeLayerBelowMinVertexCount: false });
    layer.on("pm:edit", () => store.change(write, layers));
  }

  function showShapes() {
    layers.clearLayers();
    store.now.polygons.forEach((ring, index) => {
      const layer = L.polygon(ring.map(onMap), LOOK);
      editable(layer, (picks) => (picks.polygons[index] = ringOf(layer)));
    });
    store.now.circles.forEach((circle, index) => {
      const layer = L.circle(onMap(circle), { ...LOOK, radius: circle[2] * 1000 });
      editable(layer, (picks) => (picks.circles[index] = circleOf(layer)));
    });
    hint.textContent = HINTS[tool] ?? (layers.getLayers().length ? HINTS.drawn : restingHint);
  }

  function showTool() {
    for (const name in SHAPES) button(name).setAttribute("aria-pressed", tool === name);
    button("finish").hidden = tool !== "polygon" || corners.length < 3;
    button("cancel").hidden = !tool;
    leaflet.getContainer().classList.toggle("drawing", Boolean(tool));
    store.noteUnfinished(corners);
  }

  function use(next, begun = []) {
    leaflet.pm.disableDraw();
    [tool, corners] = [next, []];
    showShapes();
    if (tool) {
      leaflet.doubleClickZoom.disable();
      leaflet.dragging.enable();
      leaflet.pm.enableDraw(SHAPES[tool], OPTIONS);
      for (const corner of begun) leaflet.fire("click", { latlng: onMap(corner) });
    }
    showTool();
  }

  function add(kind, shape) {
    use(null);
    store.change((picks) => picks[kind].push(shape));
  }

  // True unless there are corners that make no shape yet.
  function finish() {
    if (tool === "polygon" && corners.length >= 3) add("polygons", corners);
    else if (tool && !corners.length) use(null);
    return !tool;
  }

  leaflet.on("pm:drawstart", ({ workingLayer }) =>
    workingLayer.on("pm:vertexadded pm:centerplaced", ({ latlng }) => {
      corners = [...corners, pair(latlng)];
      showTool();
    }),
  );
  leaflet.on("pm:create", ({ layer, shape }) => {
    const made = shape === "Circle" ? ["circles", circleOf(layer)] : ["polygons", ringOf(layer)];
    layer.remove();
    queueMicrotask(() => add(...made)); // Geoman is still putting its own tool away
  });

  for (const name in SHAPES) {
    button(name).addEventListener("click", () => {
      const again = tool === name;
      finish();
      use(again ? null : name);
      leaflet.getContainer().scrollIntoView({ block: "nearest" });
    });
  }
  button("finish").addEventListener("click", finish);
  button("cancel").addEventListener("click", () => use(null));
  button("undo").addEventListener("click", () => (tool ? use(corners.length ? tool : null, corners.slice(0, -1)) : store.undo()));
  button("clear").addEventListener("click", () => {
    use(null);
    store.clear();
    button("undo").focus();
  });
  store.listen((source) => source === layers || showShapes());

  const begun = store.now.unfinished;
  use(begun.length ? "polygon" : null, begun);
  return { active: () => Boolean(tool), finish };
}
