"""Posting to FEMA's IPAWS-OPEN: its rules, its signed requests, its answers, and a stand-in.

All of it rests on second-hand accounts, and none of it has been tried against FEMA's servers.
"""
