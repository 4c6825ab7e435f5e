"""The map that every page shares: its tiles, its search, and what a page asks it to draw."""
