"""The app: from a save or a change of look to the new view in Chromium, and its memory over many saves."""

import os
import shutil
import statistics
import time
from contextlib import contextmanager
from functools import partial

import psutil
from playwright.sync_api import sync_playwright

from tests.benchmarks import made_up
from tests.benchmarks.measuring import SCOPENOTE, seconds
from tests.support import process

PAUSE = 1.5  # between saves, as when someone types


@contextmanager
def opened(path):
    environment = {**os.environ, "SCOPENOTE_PLANS": str(path.parent / "plans")}
    chromium = os.environ.get("CHROMIUM") or shutil.which("chromium")
    with (
        sync_playwright() as playwright,
        process("app", "--no-browser", path, env=environment) as app,
    ):
        try:
            browser = playwright.chromium.launch(
                executable_path=chromium, args=["--disable-background-networking"]
            )
            page = browser.new_page()
            page.goto(app.stdout.readline())
            page.wait_for_selector("#grid", timeout=0)
            yield page, psutil.Process(app.pid)
        finally:
            app.terminate()


def save(page, path, rows, version):
    """Seconds until the page shows it."""
    mark = f"Version {version}."
    draft = made_up.plan(path.with_stem("draft"), rows, mark)
    time.sleep(PAUSE)
    started = time.perf_counter()
    draft.replace(path)
    page.wait_for_function("mark => grid.textContent.includes(mark)", arg=mark, timeout=0)
    return time.perf_counter() - started


def follow(folder):
    print("\nFrom a save to the new view, against 1.5 x check + 0.5 s")
    for suffix, rows in (("xlsx", 300), ("xlsx", 3000), ("xlsx", 30_000), ("csv", 30_000)):
        path = made_up.plan(folder / f"saved.{suffix}", rows)
        with opened(path) as (page, _app):
            times = [
                (save(page, path, rows, version), seconds([SCOPENOTE, "check", path]))
                for version in range(5)
            ]
        view, check = map(statistics.median, zip(*times, strict=True))
        share = view / (1.5 * check + 0.5)
        print(f"  {rows:6,} rows, {suffix:5}{view:6.2f} s, check {check:5.2f} s{share:6.2f} x")


def shown(page, act, frame, selector, text):
    """Seconds from an act until a frame has a text."""
    started = time.perf_counter()
    act()
    page.wait_for_function(
        """([frame, selector, text]) => document.getElementById(frame)?.contentDocument
          ?.querySelector(selector)?.textContent.includes(text)""",
        arg=[frame, selector, text],
        timeout=0,
    )
    return time.perf_counter() - started


def previews_of(path):
    """Each first view is that of a new run of the app, as soon as Check is there."""
    times = {}
    for step in ("Preview", "Look"):
        with opened(path) as (page, _app):
            link = page.locator("#masthead").get_by_role("link", name=step)
            times[f"The first view of {step}"] = shown(page, link.click, "public-preview", "h1", "")
            if step == "Look":
                field = page.locator("#title input").first
                times["A change of look"] = statistics.median(
                    shown(page, partial(field.fill, title), "public-preview", "h1", title)
                    for title in ("One", "Two", "Three", "Four", "Five")
                )
    path.with_name("scopenote.toml").unlink()
    return times


def previews(folder):
    print("\nThe app's previews: 30,000 classes against ten")
    paths = [made_up.plan(folder / f"shown-{rows}.csv", rows) for rows in (10, 30_000)]
    rounds = [list(map(previews_of, paths)) for _round in range(3)]
    for name in rounds[0][0]:
        small, large = (statistics.median(times[size][name] for times in rounds) for size in (0, 1))
        print(f"  {name:34}{small:8.2f} s{large:8.2f} s{large / small:8.1f} x")


def weigh(folder):
    print("\nThe app's memory, with 3,000 rows")
    path = made_up.plan(folder / "saved.xlsx", 3000)
    with opened(path) as (page, app):
        for version in range(1, 101):
            save(page, path, 3000, version)
            if version in (10, 50, 100):
                processes = [app, *app.children()]  # one of them keeps the plan loaded
                megabytes = sum(part.memory_info().rss for part in processes) / 1e6
                nodes = page.evaluate("document.querySelectorAll('*').length")
                print(f"  after {version:3} saves{megabytes:6.0f} MB, {nodes:,} elements")
