from contextlib import closing

from werkzeug.test import Client

from renderer.app.pages.application import application_for
from renderer.app.state import State


def test_the_app_stays_until_its_last_reply_is_sent():
    with closing(State("en")) as state:
        with Client(application_for(state)).post("/quit") as reply:
            assert reply.json == {"quit": True}
            assert not state.has_quit
        assert state.has_quit
