"""The app behind Flask's client. Its jobs run at once, in this process."""

import io
import tomllib
import zipfile
from functools import partial
from pathlib import Path

import lxml.html
import pytest
from werkzeug.datastructures import MultiDict
from werkzeug.test import Client

from renderer.app.files.plan_files import PlanFiles
from renderer.app.pages.application import application_for
from renderer.app.state import State
from renderer.app.work.jobs import outcome_of
from renderer.system.parallel import quiet


class JobAtOnce:
    step = None
    is_alive = True

    def __init__(self, task):
        self._task = task

    def ending(self):
        ending, self._kept = outcome_of(self._task, quiet)
        return ending

    wait = ending

    def ask(self, question):
        return JobAtOnce(partial(question, self._kept))

    def cancel(self):
        pass


class JobsAtOnce:
    start = JobAtOnce

    def warm_up(self):
        pass

    def close(self):
        pass


class App:
    """A path with no leading slash is one of the open plan's."""

    def __init__(self, state):
        self.state = state
        self.client = Client(application_for(state))

    def open(self, *names):
        self.state.open(PlanFiles.named(list(map(str, names))))
        self.finish_jobs()

    def finish_jobs(self):
        with self.state.turn:
            self.state.look_again()

    def address(self, path):
        return path if path.startswith("/") else f"/plans/{self.state.plan.files.id}/{path}"

    def get(self, path, **options):
        response = self.client.get(self.address(path), buffered=True, **options)
        self.finish_jobs()
        return response

    def page(self, path, **options):
        response = self.get(path, **options)
        assert response.status_code == 200
        return lxml.html.fromstring(response.text)

    def post(self, path, /, waits=True, **form):
        reply = self.client.post(self.address(path), data=form, buffered=True).json
        if waits:
            self.finish_jobs()
        return reply

    def drop(self, path, name, content):
        data = content.encode() if isinstance(content, str) else content
        return self.post(path, file=(io.BytesIO(data), name))

    def click(self, path, label, near=""):
        """A page's button, with the other fields of its form. `near` is in its list item or card."""
        around = f"ancestor::*[self::li or @role='group'][contains(., '{near}')]" if near else "."
        found = self.page(path).xpath(
            f"//button[normalize-space()=$label or @aria-label=$label][{around}]", label=label
        )
        (form,) = found[0].xpath("ancestor::form")
        fields = [*form.form_values(), (found[0].get("name", ""), found[0].get("value", ""))]
        reply = self.client.post(form.action, data=MultiDict(fields), buffered=True).json
        self.finish_jobs()
        return reply

    def notice_save(self):
        """A save counts once it has stayed the same for one look."""
        for _look in range(3):
            self.finish_jobs()

    def published(self):
        """All the text of the public site's ZIP file."""
        self.post("make/site")
        with zipfile.ZipFile(io.BytesIO(self.get("download/site").data)) as archive:
            return "".join(
                archive.read(name).decode(errors="replace") for name in archive.namelist()
            )

    def text(self, path, element="content"):
        return " ".join(self.page(path).get_element_by_id(element).text_content().split())

    @property
    def stored(self):
        """The plan's settings, as its file has them."""
        path = self.state.plan.files.settings
        stored = tomllib.loads(path.read_text("utf-8")) if path.exists() else {}
        return {name: value for name, value in stored.items() if name != "version"}


@pytest.fixture
def app(monkeypatch):
    monkeypatch.setenv("SCOPENOTE_PLANS", str(Path("Documents").resolve()))
    monkeypatch.setattr("renderer.app.state.Jobs", JobsAtOnce)
    state = State(None)
    yield App(state)
    state.close()
