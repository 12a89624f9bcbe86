"""What an output is made from, and so must never replace."""

from pathlib import Path

from renderer.resources import TEMPLATES
from renderer.schedule.model import Schedule
from renderer.settings import Settings
from renderer.system.safe_write import Input


def inputs_of(schedule: Schedule, settings: Settings) -> list[Input]:
    folders = [Path(name) for name in (*settings.templates, *settings.locales, *settings.fonts)]
    names = [path.relative_to(TEMPLATES) for path in TEMPLATES.glob("*/*")]
    templates = [Path(folder, name) for folder in settings.templates for name in names]
    logos = [Path(settings.logo)] if settings.logo else []
    return [*schedule.whole.inputs, *folders, *logos, *filter(Path.exists, templates)]
