"""The containers that programs write records in: MARCXML, ISO 2709 and JSON."""
