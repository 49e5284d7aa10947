"""Certificates: writing them, reading them, and the one gate to the checker."""
