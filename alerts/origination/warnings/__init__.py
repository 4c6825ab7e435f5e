"""Doubts about an alert that may well be right. Each costs its sender one deliberate tick.

What can never be right is refused by `alerts.origination.checks` instead.
"""
