"""Bytes to records: one reader for each container. Knows nothing of classification. Private."""
