// How the map's tiles are painted. "base" is the bundled atlas. The sources "pmtiles" and "roads"
// follow the Protomaps schema, whose editions before 2024 put "pmap:" before their own fields.

const { CenteredTextSymbolizer, GeomType, LineLabelSymbolizer, LineSymbolizer, Padding, PolygonSymbolizer, exp } = window.protomapsL;

export const WATER = "#bcd9ee";
const LAND = "#f6f4ee";
const FONT = '"Source Sans Pro Web", system-ui, sans-serif';
const GREEN = ["park", "forest", "wood", "nature_reserve", "national_park", "golf_course", "cemetery"];
// A kind of road: its colour, the zoom where it appears, and its width in pixels at zoom 18.
const ROADS = [
  [["path", "other"], "#d5d0c4", 15, 3],
  [["minor_road"], "#c2bcae", 12, 9],
  [["medium_road", "major_road"], "#d9b26a", 8, 13],
  [["highway"], "#d98f4e", 5, 16],
];

const kindOf = ({ props }) => props.kind ?? props["pmap:kind"];
const ofKind = (kinds) => (zoom, feature) => kinds.includes(kindOf(feature));
const ofType = (type) => (zoom, feature) => feature.geomType === type;
const fill = (dataSource, dataLayer, colour, more) => ({ dataSource, dataLayer, symbolizer: new PolygonSymbolizer({ fill: colour }), ...more });
const line = (dataSource, dataLayer, color, width, more) => ({ dataSource, dataLayer, symbolizer: new LineSymbolizer({ color, width, lineJoin: "round" }), ...more });
const halo = { stroke: "#fff", width: 2 };

const roads = (source) =>
  ROADS.map(([kinds, colour, minzoom, width]) =>
    line(source, "roads", colour, exp(1.4, [[minzoom, 0.7], [18, width]]), { minzoom, filter: ofKind(kinds) }),
  );

const roadNames = (dataSource) =>
  ROADS.slice(1).reverse().map(([kinds, , minzoom]) => ({
    dataSource,
    dataLayer: "roads",
    minzoom: Math.max(minzoom + 2, 11),
    filter: ofKind(kinds),
    symbolizer: new LineLabelSymbolizer({ labelProps: ["name", "ref"], font: `400 12px ${FONT}`, fill: "#3d4551", ...halo }),
  }));

export const paintRules = [
  fill("base", "abroad", "#e6e6e2"),
  fill("base", "land", LAND),
  fill("base", "lakes", WATER),
  line("base", "rivers", "#8fbfe0", exp(1.2, [[6, 0.6], [13, 3]])),
  fill("pmtiles", "earth", LAND, { minzoom: 10 }),
  ...["landuse", "natural"].map((layer) => fill("pmtiles", layer, "#e0ebd6", { minzoom: 10, filter: ofKind(GREEN) })),
  fill("pmtiles", "water", WATER, { minzoom: 10, filter: ofType(GeomType.Polygon) }),
  ...["water", "physical_line"].map((layer) => line("pmtiles", layer, "#8fbfe0", 1.2, { minzoom: 10, filter: ofType(GeomType.Line) })),
  fill("pmtiles", "buildings", "#e0dcd2", { filter: ofType(GeomType.Polygon) }),
  line("base", "land", "#b4b2ad", 0.8),
  ...roads("pmtiles"),
  ...roads("roads"),
];

const townFont = (zoom, { props }) => (props.people >= 50_000 ? `700 14px ${FONT}` : `400 13px ${FONT}`);

export const labelRules = [
  {
    dataSource: "base",
    dataLayer: "towns",
    sort: (a, b) => b.people - a.people,
    symbolizer: new Padding(4, new CenteredTextSymbolizer({ font: townFont, fill: "#1b1b1b", ...halo })),
  },
  ...roadNames("roads"),
  ...roadNames("pmtiles"),
  {
    dataSource: "base",
    dataLayer: "zips",
    symbolizer: new CenteredTextSymbolizer({ font: `italic 400 12px ${FONT}`, fill: "#54278f", ...halo }),
  },
];

// A canvas keeps whichever font was there when it was painted.
export const fonts = () => ["400", "700", "italic 400"].map((style) => document.fonts.load(`${style} 12px ${FONT}`));
