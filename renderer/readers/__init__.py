"""Opens files, and picks a reader for each by its content. Private."""
