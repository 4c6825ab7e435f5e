"""What certified units and software decoders print: each layout, known by its frame."""
