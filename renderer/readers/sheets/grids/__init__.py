"""The cells of a sheet as their author sees them, whatever the format of the file."""
