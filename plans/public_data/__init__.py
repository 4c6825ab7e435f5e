"""Stations from the FCC's query output, and weather radio from the NWS's list."""
