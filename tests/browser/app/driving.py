"""What a user does to the app."""

import base64
import subprocess
import zipfile
from dataclasses import dataclass

from playwright.sync_api import Page, expect

expect.set_options(timeout=30_000)

ROWS = [
    ["Number", "Caption", "Scope note", "Floor", "Instruction"],
    ["100", "Boats", "All that floats", "Upstairs", "SECRET: ask at the desk"],
    ["110", "Dinghies", "Small boats", "", ""],
    ["200", "Birds", "", "Downstairs", ""],
]
_DROP = """([name, encoded]) => {
  const data = new DataTransfer();
  data.items.add(new File([Uint8Array.from(atob(encoded), (c) => c.charCodeAt(0))], name));
  const event = new DragEvent("drop", { dataTransfer: data, bubbles: true, cancelable: true });
  document.querySelector("h1").dispatchEvent(event);
}"""


@dataclass
class App:
    command: subprocess.Popen
    address: str
    page: Page

    def loaded(self):
        """The page, once its script has run. Its text can be found before that."""
        self.page.wait_for_load_state()
        return self.page

    def drop(self, name, content):
        self.loaded().evaluate(_DROP, [name, base64.b64encode(content).decode()])

    def drop_plan(self, path):
        with self.page.expect_navigation():
            self.drop(path.name, path.read_bytes())
        expect(self.page.locator("#questions, #new-version")).to_be_visible()
        if self.page.locator("#new-version").count():
            self.loaded().get_by_role("button", name="another plan").click()
        self.wait()

    def wait(self):
        """Until the plan has been read."""
        expect(self.page.locator("#questions")).to_be_visible()
        expect(self.loaded().locator("body[data-busy]")).to_have_count(0)

    def answer(self, label):
        """The first question."""
        self.wait()
        question = self.page.locator(".question").first
        asked = self.page.locator(f"#{question.get_attribute('id')}")
        question.get_by_role("button", name=label, exact=True).click()
        expect(asked).to_have_count(0)
        self.wait()

    def choose(self, label, name, content):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        self.loaded().get_by_label(label, exact=True).set_input_files(file)

    def step(self, number):
        with self.page.expect_navigation():
            self.page.locator("#masthead li").nth(number - 1).locator("a").click()

    def button(self, name, within="body"):
        return self.page.locator(within).get_by_role("button", name=name, exact=True)

    def made(self, product):
        """The name and the path of the download."""
        with self.page.expect_download(timeout=60_000) as download:
            self.page.locator(f"#{product} > form button").click()
        return download.value.suggested_filename, download.value.path()


def unpacked(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}
