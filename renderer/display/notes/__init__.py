"""Who sees a note, and how it reads."""
