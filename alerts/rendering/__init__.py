"""From a released alert to audio that has been read back."""
