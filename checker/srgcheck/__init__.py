"""An exact checker for srgcert certificates, by spec/certificate-v1.md to certificate-v3.md."""

from .decoding import load
from .limits import Limits
from .refusals import Declined, Refusal, Rejected
from .verdict import Count, Verdict, check_bytes, check_file

__version__ = "1.2.0"
__all__ = ["Count", "Declined", "Limits", "Refusal", "Rejected", "Verdict"]
__all__ += ["check_bytes", "check_file", "load"]
