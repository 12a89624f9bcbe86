"""Changes and worklists, laid out as tables."""
