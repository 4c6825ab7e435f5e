"""Wireless Emergency Alerts (47 CFR Part 10): the signal, the classes and the limits."""
