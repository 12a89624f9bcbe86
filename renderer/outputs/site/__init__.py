"""The static site: schedule pages, an A-Z index, search data and the catalogue widget."""
