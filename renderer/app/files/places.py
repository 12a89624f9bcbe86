"""The user's own folders."""

import os
from pathlib import Path

import platformdirs

_VARIABLE = "SCOPENOTE_PLANS"


def plans_folder() -> Path:
    """Each dropped file gets a folder in this one."""
    if chosen := os.environ.get(_VARIABLE):
        return Path(chosen).resolve()
    return platformdirs.user_documents_path().resolve() / "Scopenote"


def recents_file() -> Path:
    if os.environ.get(_VARIABLE):
        return plans_folder() / ".recent.json"
    return platformdirs.user_state_path("scopenote", appauthor=False) / "recent.json"
