"""The editor's proofreader. Private."""
