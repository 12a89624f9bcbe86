"""Where a plan lies, and how a dropped file gets there."""
