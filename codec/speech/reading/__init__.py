"""The rules by which `spoken_form` reads a text aloud, one kind of writing to a module."""
