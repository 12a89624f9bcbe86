"""`serve`, while its files change."""

import re
from urllib.request import urlopen

import renderer
from renderer import limits
from tests.benchmarks import made_up
from tests.support import process


def wait_for(server, words):
    said = ""
    for line in server.stderr:
        said += line
        if words in line:
            return said
    raise AssertionError(said)


def test_it_reloads_its_files_and_keeps_the_last_good_schedule(tmp_path):
    path = made_up.write(tmp_path / "a.xml", made_up.realistic("ddc", limits.CACHED_CLASSES))
    schedule = renderer.load(path, cache=True)
    caption = next(iter(renderer.View(schedule).entries())).caption
    text = path.read_text("utf-8")
    with process("serve", path, "--port", 0) as server:
        try:
            port = re.search(r":(\d+)/", wait_for(server, "Listening"))[1]

            def search(lang):
                with urlopen(f"http://127.0.0.1:{port}/search?q=zeppelins&lang={lang}") as reply:
                    return reply.read().decode()

            assert "Zeppelins" not in search("en")
            path.write_text(text.replace(caption, "Zeppelins"), "utf-8")
            wait_for(server, "read again")
            assert "Zeppelins" in search("en")
            path.write_text(text[: len(text) // 2], "utf-8")
            assert "a.xml" in wait_for(server, "still answers")
            assert "Zeppelins" in search("fr")
            path.unlink()
            wait_for(server, "still answers")
            path.write_text(text, "utf-8")
            wait_for(server, "read again")
            assert "Zeppelins" not in search("fr")
        finally:
            server.terminate()
