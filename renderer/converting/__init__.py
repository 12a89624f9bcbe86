"""Writes a schedule back out as data: MARC 21 Classification records, or SKOS. Private."""
