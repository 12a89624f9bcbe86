"""A schedule to entries. The only place that decides who sees a note and how it reads. Private."""
