"""A Local Area plan draws its entry points, paths and tests from its state plan."""
