"""How many people live in an area, and which ninths of counties it lies in."""
