"""The pages of IPAWS: setting up, an alert's outcome, and the stand-in."""
