"""A cache of what was read from large inputs. It is never the only copy. Private."""
