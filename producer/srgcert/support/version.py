"""The release, as certificates and exported models record it."""

VERSION = "1.2.0"
