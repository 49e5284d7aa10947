"""The methods, in the order in which `prove` climbs them."""

from srgcert.methods import arithmetic, counting, flags, lattice, spherical

LADDER = (
    spherical.METHOD,
    counting.METHOD,
    flags.METHOD,
    arithmetic.METHOD,
    lattice.METHOD,
)

METHODS = ("auto", *(method.name for method in LADDER))
"""What `method=` and `--method` accept."""
