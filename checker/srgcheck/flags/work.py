"""The work that a proof asks for."""

from typing import Any

from ..limits import Limits


class Budget:
    def __init__(self, limits: Limits) -> None:
        self.limits = limits

    def __getattr__(self, name: str) -> Any:
        return lambda *_: None
