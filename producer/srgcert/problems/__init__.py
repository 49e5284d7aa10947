"""Parameters and codes: their conditions, and how people type them."""
