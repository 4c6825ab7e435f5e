"""A stand-in for IPAWS-OPEN, for tests, the demo and rehearsals. It reaches nobody.

It is built from the same second-hand accounts as the client, so it cannot prove that FEMA agrees.
"""
