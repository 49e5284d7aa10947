"""Many parameter sets, through the classical conditions and the provers, into a folder."""

from srgcert.commands.survey.lists.entries import BadRow
from srgcert.commands.survey.running import survey
from srgcert.commands.survey.table import Survey, SurveyRow

__all__ = ["BadRow", "Survey", "SurveyRow", "survey"]
