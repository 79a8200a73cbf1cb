"""Headless Chromium, for the exported pages."""

import os
import shutil

from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
DRIVER = shutil.which("chromedriver")
QUIET = (
    "disable-gpu disable-quic no-first-run disable-background-networking "
    "disable-component-update disable-sync"
)


class Browser:
    def __init__(self):
        options = webdriver.ChromeOptions()
        options.binary_location = CHROMIUM
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        is_root = hasattr(os, "geteuid") and os.geteuid() == 0
        for flag in [
            "headless",
            "disable-dev-shm-usage",
            *QUIET.split(),
            *["no-sandbox"] * is_root,
        ]:
            options.add_argument(f"--{flag}")
        self.driver = webdriver.Chrome(options, webdriver.ChromeService(DRIVER))

    def open(self, path, width=1280, height=720, is_phone=False):
        size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": is_phone}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
        self.driver.execute_cdp_cmd("Emulation.setTouchEmulationEnabled", {"enabled": is_phone})
        self.driver.get(path.as_uri())

    def __getitem__(self, name):
        return self.driver.find_element(By.ID, name)

    def press(self, *keys):
        webdriver.ActionChains(self.driver).send_keys(*keys).perform()

    def swipe(self, name, across):
        place = self[name].rect
        x, y = place["x"] + place["width"] / 2, place["y"] + place["height"] / 2
        for kind, points in (("Start", [x]), ("Move", [x + across]), ("End", [])):
            event = {
                "type": f"touch{kind}",
                "touchPoints": [{"x": each, "y": y} for each in points],
            }
            self.driver.execute_cdp_cmd("Input.dispatchTouchEvent", event)

    def until(self, condition):
        return WebDriverWait(self.driver, 10, 0.02).until(lambda _: condition())

    def picture(self, name, other_than=""):
        """Its address, once it is drawn."""
        script = "const i = arguments[0]; return i.complete && i.naturalWidth ? i.src : ''"

        def drawn():
            address = self.driver.execute_script(script, self[name])
            return address.startswith("blob:") and address != other_than and address

        return self.until(drawn)
