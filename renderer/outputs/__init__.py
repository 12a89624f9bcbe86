"""Lays entries out. Never looks at a tag, an indicator or a subfield. Private."""
