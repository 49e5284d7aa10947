"""SDPA-GMP in a child process, and the files that it reads and writes."""
