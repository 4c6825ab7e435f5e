// What lies under every map: the bundled atlas, and whatever streets the administrator has added.
// All of it comes from the portal, so the page calls no other host.

import { WATER, fonts, labelRules, paintRules } from "./map-style.js";

export const L = window.L;

const BASE = { url: "/map/base/{z}/{x}/{y}", maxDataZoom: 10 };
const STREETS = "/map/streets/";
const CREDIT = "US Census Bureau, GeoNames, GSHHG";

// The far Aleutians and Guam are drawn west of the mainland, not across the world from it.
export const onMap = ([latitude, longitude]) => L.latLng(latitude, longitude > 0 ? longitude - 360 : longitude);
export const fromGeoJson = ([longitude, latitude]) => onMap([latitude, longitude]);

export function textNode(text, tag = "span") {
  return Object.assign(document.createElement(tag), { textContent: text });
}

async function streets() {
  try {
    return (await (await fetch(STREETS)).json()).sources;
  } catch {
    return []; // the atlas needs no database, and still shows
  }
}

async function addTiles(leaflet) {
  const sources = { base: BASE };
  for (const { kind, url, vector, deepest_zoom, credit } of await streets()) {
    if (credit) leaflet.attributionControl.addAttribution(textNode(credit).innerHTML);
    if (vector) sources[kind] = { url, maxDataZoom: deepest_zoom };
    // A picture that cannot be had leaves a gap, through which the atlas shows.
    else L.tileLayer(url, { maxNativeZoom: deepest_zoom, zIndex: 2 }).addTo(leaflet);
  }
  const options = { sources, paintRules, labelRules, backgroundColor: WATER, tasks: fonts(), attribution: CREDIT };
  window.protomapsL.leafletLayer(options).addTo(leaflet);
}

export function baseMap(element) {
  const leaflet = L.map(element, {
    scrollWheelZoom: false,
    fadeAnimation: false,
    minZoom: 3,
    maxZoom: 18,
    // A still map keeps the page scrollable by touch until the reader zooms in.
    dragging: !L.Browser.mobile,
  });
  leaflet.attributionControl.setPrefix(false);
  L.control.scale({ metric: false, position: "topright" }).addTo(leaflet); // on a phone, credits fill the foot
  // The wheel scrolls the page until the map has been clicked.
  leaflet.on("click", () => leaflet.scrollWheelZoom.enable());
  element.addEventListener("mouseleave", () => leaflet.scrollWheelZoom.disable());
  addTiles(leaflet);
  return leaflet;
}
