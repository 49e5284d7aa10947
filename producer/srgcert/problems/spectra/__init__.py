"""The eigenmatrices of a scheme and what follows from them, exactly, rational or not."""
