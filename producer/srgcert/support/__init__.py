"""Errors, files, progress and text. Nothing of graphs or programs."""
