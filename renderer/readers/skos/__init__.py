"""Vocabularies: SKOS, XKOS and JSKOS."""
