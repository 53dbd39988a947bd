"""Opens a report or a replay in headless Chromium at a phone's width, and prints what a reader would find."""

import json
import shutil
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

with sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
    page = browser.new_context(viewport={"width": 375, "height": 700}, offline=True).new_page()
    problems = []
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.on("console", lambda message: problems.append(message.text))
    page.on("request", lambda request: request.url.startswith(("file:", "data:")) or problems.append(request.url))
    page.goto(Path(sys.argv[1]).resolve().as_uri())
    found = {"problems": problems, "text": page.inner_text("body")}
    table = page.locator("#detail figure", has_text="Payoff table (")
    if table.count():
        table.locator(".chart").hover(position={"x": 55, "y": 20})
        found["reading"] = table.locator(".reading").inner_text()
    if page.locator(".card button").count():
        page.locator(".card button").last.click()
    if page.locator(".viewer").count():
        page.get_by_role("button", name="Next").click()
        page.keyboard.press("ArrowRight")
        found["screen"] = page.inner_text(".screen")
    found["width"] = page.evaluate("document.documentElement.scrollWidth")
    found["images"] = page.evaluate("Promise.all([...document.images].map(i => i.decode().then(() => i.naturalWidth)))")
    print(json.dumps(found))
