"""The app: from a save to the new view in Chromium, and its memory over many saves."""

import os
import shutil
import statistics
import time
from contextlib import contextmanager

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


def weigh(folder):
    print("\nThe app's memory, with 3,000 rows")
    path = made_up.plan(folder / "saved.xlsx", 3000)
    with opened(path) as (page, app):
        for version in range(1, 101):
            save(page, path, 3000, version)
            if version in (10, 50, 100):
                megabytes = app.memory_info().rss / 1e6
                nodes = page.evaluate("document.querySelectorAll('*').length")
                print(f"  after {version:3} saves{megabytes:6.0f} MB, {nodes:,} elements")
