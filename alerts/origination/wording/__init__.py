"""The words of an alert: facts, templates, its versions, and which of them are stale."""
