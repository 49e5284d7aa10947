"""Many parameter sets, through the classical conditions and the provers, into a folder."""

from srgcert.surveying.lists import BadRow
from srgcert.surveying.running import survey
from srgcert.surveying.table import Survey, SurveyRow

__all__ = ["BadRow", "Survey", "SurveyRow", "survey"]
