"""Areas on the ground: measuring them, reading them from files, and fitting them for phones."""
