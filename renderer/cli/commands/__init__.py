"""A file for each command. `given` holds the options that are also settings."""
