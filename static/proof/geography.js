// Draws the stations and monitoring links of plans/workbench/proof/geography.py on the shared map.

import { L, onMap, textNode } from "../places/base-map.js";
import { mapOf } from "../places/map.js";

const MARKS = { good: "✓", warning: "!", bad: "✕" };
const MOST_LABELS = 30;
const SVG = "http://www.w3.org/2000/svg";

function svgNode(tag, attributes) {
  const node = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  return node;
}

function drawLink(leaflet, link, sites) {
  const [start, end] = [link.from, link.to].map((number) => onMap(sites[number].point));
  // The arrow is a marker on the middle point, which must survive Leaflet's smoothing and clipping.
  const middle = leaflet.unproject(leaflet.project(start, 8).add(leaflet.project(end, 8)).divideBy(2), 8);
  const look = { className: `link link--${link.status}`, smoothFactor: 0, noClip: true, interactive: false };
  const path = L.polyline([start, middle, end], look).addTo(leaflet).getElement();
  path.setAttribute("marker-mid", "url(#link-arrow)");
  return { ...link, path };
}

function addArrowhead(svg) {
  const size = { markerWidth: 10, markerHeight: 10, refX: 5, refY: 5, markerUnits: "userSpaceOnUse" };
  const marker = svgNode("marker", { id: "link-arrow", orient: "auto", ...size });
  marker.append(svgNode("path", { d: "M0 1 L10 5 L0 9 z", class: "link-arrow" }));
  svg.prepend(marker);
}

function listOf(rows) {
  const list = document.createElement("ul");
  for (const parts of rows) list.appendChild(document.createElement("li")).append(...parts);
  return list;
}

function describe(site, links) {
  const named = ({ name, url }) => (url ? Object.assign(textNode(name, "a"), { href: url }) : name);
  document.getElementById("chosen-site").replaceChildren(
    textNode("At this marker", "h2"),
    listOf(site.members.map((member) => [named(member), `: ${member.note}.`])),
    ...(links.length ? [textNode("Its links", "h3"), listOf(links.map((link) => [link.words]))] : []),
  );
}

function draw(element) {
  const { leaflet } = mapOf(element);
  const { sites, links } = JSON.parse(document.getElementById("geography").textContent);
  const drawn = links.filter((link) => link.from !== link.to).map((link) => drawLink(leaflet, link, sites));
  if (drawn.length) addArrowhead(drawn[0].path.ownerSVGElement);
  const labelled = sites.filter((site) => site.label).length <= MOST_LABELS;

  sites.forEach((site, number) => {
    const className = `site site--${site.status}${site.guessed ? " site--guessed" : ""}`;
    const icon = L.divIcon({ className, html: textNode(MARKS[site.status] ?? ""), iconSize: [18, 18] });
    const title = site.members.map((member) => member.name).join(", ");
    // The offsets put every marker above the counties' names.
    const marker = L.marker(onMap(site.point), { icon, title, zIndexOffset: site.label ? 2000 : 1000 }).addTo(leaflet);
    marker.getElement().setAttribute("aria-label", title);
    if (labelled && site.label) marker.getElement().append(Object.assign(textNode(site.label), { className: "site__label" }));
    const touches = (link) => link.from === number || link.to === number;
    marker.on("click keypress", () => {
      for (const link of drawn) link.path.classList.toggle("link--faint", !touches(link));
      describe(site, links.filter(touches));
    });
  });
  leaflet.on("click", () => {
    for (const link of drawn) link.path.classList.remove("link--faint");
    document.getElementById("chosen-site").replaceChildren();
  });

  // Entry points often stand far outside the plan's counties.
  const bounds = L.latLngBounds(sites.map((site) => onMap(site.point)));
  for (const county of mapOf(element).counties.values()) bounds.extend(county.shape.getBounds());
  const fit = () => leaflet.fitBounds(bounds, { padding: [24, 24], maxZoom: 11, animate: false });
  fit();
  leaflet.on("resize", () => requestAnimationFrame(fit));
}

const element = document.getElementById("map");
if (element) draw(element);
