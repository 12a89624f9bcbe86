"""Notes in the catalogue: the widget, which a site carries, the server, and the Python call."""
