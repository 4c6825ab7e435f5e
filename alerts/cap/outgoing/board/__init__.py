"""What the public pages show, and how it is kept so that a view costs no query."""
