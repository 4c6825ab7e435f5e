"""What a station does with a header. The portal and the rack both decide with this."""
