"""An incident is a first alert and all that follows from it: the thread of `Alert.thread`."""
