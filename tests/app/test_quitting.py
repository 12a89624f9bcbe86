from contextlib import closing

from werkzeug.test import Client

from renderer.app.desk import Desk
from renderer.app.pages.application import application_for


def test_the_app_stays_until_its_last_reply_is_sent():
    with closing(Desk("en")) as desk:
        with Client(application_for(desk)).post("/quit") as reply:
            assert reply.json == {"quit": True}
            assert not desk.has_quit
        assert desk.has_quit
