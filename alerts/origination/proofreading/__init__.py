"""Reads an alert's text for what its author may not have meant, in English and Spanish.

Each module is a pure function of the text, and returns the words that it doubts.
"""
