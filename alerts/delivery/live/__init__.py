"""A national message that comes as a live stream.

One worker records the stream into the database, and every web process serves it from there as it
grows. So the source has one listener, and each station gets the message from its first word.
"""
