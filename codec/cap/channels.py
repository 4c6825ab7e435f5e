"""The ways by which IPAWS spreads a message, under the names that `BLOCKCHANNEL` gives them."""

STATIONS = "EAS"
PHONES = "CMAS"
WEATHER_RADIO = "NWEM"
PUBLIC_FEED = "PUBLIC"

# What a sender chooses among, in the order in which pages list them.
CHANNELS = {
    STATIONS: "Radio, TV and cable (EAS)",
    PHONES: "Phones (WEA)",
    WEATHER_RADIO: "Weather radio (NWEM)",
}
