"""Headless Chromium, driven through ChromeDriver by the few WebDriver commands that we need."""

import json
import os
import re
import shutil
import subprocess
from base64 import b64decode
from contextlib import contextmanager
from http.client import HTTPConnection

from tests.support.process import SECONDS, end_group

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
DRIVER = shutil.which("chromedriver")
UP, DOWN, LEFT, RIGHT = "\ue013", "\ue015", "\ue012", "\ue014"
END, ESCAPE = "\ue010", "\ue00c"

_FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync""".split()


@contextmanager
def chromium(profile_folder):
    """A `Browser`. Chromium will not start as root with its sandbox, and keeps it otherwise."""
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    flags = [*_FLAGS, f"--user-data-dir={profile_folder}", *(["--no-sandbox"] if is_root else [])]
    settings = {"stdout": subprocess.PIPE, "text": True, "start_new_session": True}
    with subprocess.Popen([DRIVER, "--port=0"], **settings) as driver:
        try:
            started = (re.search(r"successfully on port (\d+)", line) for line in driver.stdout)
            browser = Browser(int(next(filter(None, started))[1]), flags)
            yield browser
            browser.command("", method="DELETE")
        finally:
            end_group(driver)


class Browser:
    def __init__(self, port, flags):
        self._connection = HTTPConnection("127.0.0.1", port, timeout=SECONDS)
        self._session = "/session"
        wanted = {
            "goog:chromeOptions": {"binary": CHROMIUM, "args": flags},
            "goog:loggingPrefs": {"browser": "ALL"},
        }
        self._session += "/" + self.command("", capabilities={"alwaysMatch": wanted})["sessionId"]

    def command(self, path, method="POST", **fields):
        body = json.dumps(fields) if method == "POST" else None
        self._connection.request(method, self._session + path, body)
        reply = self._connection.getresponse()
        value = json.load(reply)["value"]
        assert reply.status == 200, value
        return value

    def open(self, path, width=1440, height=800, theme="light", fragment=""):
        screen = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self._emulate("setDeviceMetricsOverride", **screen)
        self._emulate(
            "setEmulatedMedia", features=[{"name": "prefers-color-scheme", "value": theme}]
        )
        self.command("/url", url="about:blank")
        self.command("/url", url=path.as_uri() + fragment)

    def _emulate(self, what, **settings):
        self.command("/goog/cdp/execute", cmd=f"Emulation.{what}", params=settings)

    def value(self, expression, *arguments):
        """What an expression of JavaScript gives."""
        return self.command("/execute/sync", script=f"return {expression}", args=arguments)

    def wait_for_drawing(self):
        """Rows that have just come into view are found in one frame, and drawn in the next."""
        for _ in range(2):
            self.value("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")

    def texts(self, selector):
        found = "[...document.querySelectorAll(arguments[0])]"
        return self.value(f"{found}.map(each => each.textContent)", selector)

    def point_at(self, selector, text="", clicks=False):
        """Move the mouse to the first element that matches, and holds the text."""
        x, y = self.value(
            """[...document.querySelectorAll(arguments[0])]
            .filter(each => each.textContent.includes(arguments[1])).slice(0, 1)
            .map(each => each.getBoundingClientRect()).map(box => [box.x + 15, box.y + 8])[0]""",
            selector,
            text,
        )
        move = {"type": "pointerMove", "x": int(x), "y": int(y), "duration": 0}
        click = [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        self._act("pointer", [move, *(click if clicks else [])])

    def press(self, *keys):
        self._act(
            "key", [{"type": way, "value": key} for key in keys for way in ("keyDown", "keyUp")]
        )

    def _act(self, device, actions):
        self.command("/actions", actions=[{"type": device, "id": device, "actions": actions}])

    def complaints(self):
        """What the console has shown since this was last called: errors, and refused loads."""
        return [each["message"] for each in self.command("/se/log", type="browser")]

    def screenshot(self):
        return b64decode(self.command("/screenshot", method="GET"))
