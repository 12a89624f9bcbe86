"""A class with its notes, its place in the hierarchy, and the notes that it inherits."""
