"""Evacuation zones: the named areas by which a county tells people to leave."""
