"""The methods, in the order in which `prove` climbs them."""

from srgcert.methods import arithmetic, counting, flags, spherical

LADDER = (
    spherical.METHOD,
    counting.METHOD,
    flags.METHOD,
    arithmetic.METHOD,
)

METHODS = ("auto", *(method.name for method in LADDER))
"""What `method=` and `--method` accept."""
