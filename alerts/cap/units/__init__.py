"""Certified units: the addresses that they poll, their set-up, and whether they still poll."""
