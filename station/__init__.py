"""The client in a station's rack: from the portal's feed to the automation system.

It runs in another building than the portal, so it imports `codec` and nothing else of the project.
"""
