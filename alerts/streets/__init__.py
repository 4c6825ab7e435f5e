"""Streets for the map: a PMTiles file, a tile address, the USGS National Map, or a road file."""
