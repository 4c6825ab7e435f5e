"""Posting alerts to FEMA's IPAWS-OPEN, which is how they reach phones and weather radio."""
