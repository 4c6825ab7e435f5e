"""Listening to a station's monitored sources, from the rack. It needs no Django."""
