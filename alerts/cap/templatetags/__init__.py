"""Template tags for CAP and the public page."""
