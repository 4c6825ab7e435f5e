"""A national message on the air as it comes, from the portal's stream or from off the air."""
