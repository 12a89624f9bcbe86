"""A schedule kept on disk, for large inputs. It is never the only copy. Private."""
