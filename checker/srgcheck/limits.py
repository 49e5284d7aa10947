"""Resource limits. A limit can only decline a file, so soundness does not depend on them."""

from dataclasses import dataclass

from .refusals import Declined


@dataclass(frozen=True)
class Limits:
    """What the checker may spend on one file. Each field has a command-line flag."""

    max_file_bytes: int = 128_000_000
    max_decompressed_bytes: int = 128_000_000
    max_values: int = 5_000_000
    max_nesting: int = 64
    max_digits: int = 10_000
    max_degree: int = 200
    max_points: int = 8
    max_work: int = 30_000_000
    max_flags: int = 1_000
    max_document_bytes: int = 900_000_000

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if type(value) is not int or value < 1:
                raise ValueError(f"{name} must be a positive integer")

    def allow(self, name: str, amount: int) -> None:
        """Decline the file if `amount` is over the limit in the field `name`."""
        if amount > (limit := getattr(self, name)):
            raise Declined(f"over the limit of {limit} set by --{name.replace('_', '-')}")


DEFAULT_LIMITS = Limits()
