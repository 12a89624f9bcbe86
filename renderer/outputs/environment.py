"""Jinja, with a library's template folders searched before ours."""

import re
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template, TemplateSyntaxError
from markupsafe import Markup

from renderer.language.translation import Translator
from renderer.outputs import counts
from renderer.outputs.markup import FILTERS
from renderer.problems import Place, ScopenoteError, failure, printable
from renderer.resources import TEMPLATES
from renderer.schedule.model import Schedule
from renderer.settings import Settings
from renderer.system.safe_write import Input

_INCLUDE = re.compile(
    r'^[ \t]*\{% include "((?:text|html|site|widget|guide)/\w+\.\w+)" %\}\n', re.MULTILINE
)
_BETWEEN_ITEMS = "\x1e\n"  # no record can hold it


class _PastingLoader(FileSystemLoader):
    """Pastes the text of our own small templates in place of the `{% include %}` that names them.

    This is a trick, and it stays because it saves about 30% of the time of a job: an include costs
    more than the note that it lays out. A template that a library replaced is still included.
    """

    def get_source(
        self, environment: Environment, template: str
    ) -> tuple[str, str, Callable[[], bool]]:
        source, path, is_current = super().get_source(environment, template)
        if Path(path).is_relative_to(TEMPLATES):
            source = self.pasted(environment, source)
        return source, path, is_current

    def pasted(self, environment: Environment, source: str) -> str:
        def included(include: re.Match[str]) -> str:
            text, path, _ = self.get_source(environment, include[1])
            return text if Path(path).is_relative_to(TEMPLATES) else include[0]

        return _INCLUDE.sub(included, source)


class Templates:
    """The templates in one language. Where one fails, the error names its file and line."""

    def __init__(self, library_folders: tuple[Path, ...], _: Translator) -> None:
        self._library_folders = library_folders
        self._folders = (*library_folders, TEMPLATES)
        self._loader = _PastingLoader(self._folders, encoding="utf-8-sig")
        self._loop = cache(self._loop_over)
        self._jinja = Environment(
            loader=self._loader,
            autoescape=lambda name: not (name or "").endswith(".txt"),
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            auto_reload=False,
        )
        self._jinja.filters.update(FILTERS, printable=printable)
        self._jinja.globals.update(
            _=_, ngettext=_.ngettext, lang=_.lang, colon=_(": "), language_name=_.language_name
        )
        for phrase in counts.PHRASES:
            self._jinja.globals[phrase.__name__] = partial(phrase, _=_)

    def render(self, name: str, /, **values: object) -> str:
        with self._blaming(name):
            return self._jinja.get_template(name).render(values)

    def render_each(
        self, name: str, variable: str, items: Iterable[object], /, **values: object
    ) -> list[Markup]:
        """An HTML template for each item. One loop costs far less than many renderings."""
        with self._blaming(name):
            text = self._loop(name, variable).render(values, items=items)
        return list(map(Markup, text.split(_BETWEEN_ITEMS)[:-1]))

    def compile(self, *names: str) -> None:
        """Ahead of their use, so that forked workers do not each do it."""
        for name in names:
            with self._blaming(name):
                self._jinja.get_template(name)

    def is_replaced(self, name: str) -> bool:
        return any((folder / name).is_file() for folder in self._library_folders)

    def source(self, name: str) -> str:
        """A style sheet, a script or a Typst layout: these are not run through Jinja."""
        path = next(folder / name for folder in self._folders if (folder / name).is_file())
        return path.read_text("utf-8-sig")

    def _loop_over(self, name: str, variable: str) -> Template:
        loop = '{%% for %s in items %%}\n{%% include "%s" %%}\n%s{%% endfor %%}'
        source = loop % (variable, name, _BETWEEN_ITEMS)
        return self._jinja.from_string(self._loader.pasted(self._jinja, source))

    @contextmanager
    def _blaming(self, name: str) -> Iterator[None]:
        try:
            yield
        except TemplateSyntaxError as error:
            place = Place(f"{error.filename}:{error.lineno}")
            raise failure("template", place, cause=error.message) from None
        except ScopenoteError:
            raise
        except Exception as error:  # a library's template can raise anything
            raise failure("template", self._where(error, name), cause=str(error)) from error

    def _where(self, error: Exception, name: str) -> Place:
        for frame in reversed(traceback.extract_tb(error.__traceback__)):
            if any(Path(frame.filename).is_relative_to(folder) for folder in self._folders):
                return Place(f"{frame.filename}:{frame.lineno}")
        return Place(name)


def templates_for(settings: Settings, phrases: Translator) -> Templates:
    return _templates(tuple(Path(name).absolute() for name in settings.templates), phrases)


_templates = cache(Templates)


def forget_templates() -> None:
    """For a process that outlives a change to a library's templates."""
    _templates.cache_clear()


def inputs_of(schedule: Schedule, settings: Settings) -> list[Input]:
    """What an output is made from, and so must never replace."""
    folders = [Path(name) for name in (*settings.templates, *settings.locales, *settings.fonts)]
    names = [path.relative_to(TEMPLATES) for path in TEMPLATES.glob("*/*")]
    templates = [Path(folder, name) for folder in settings.templates for name in names]
    logos = [Path(settings.logo)] if settings.logo else []
    return [
        *schedule.whole.inputs,
        *settings.holdings,
        *folders,
        *logos,
        *filter(Path.exists, templates),
    ]
