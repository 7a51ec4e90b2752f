"""Remake the manual's screenshots from the shipped example. Needs Chromium on PATH."""

from __future__ import annotations

import shutil
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

import junctions

PICTURES = Path(__file__).with_name("pictures")


def main() -> None:
    people = junctions.example()
    diagram = junctions.draw(people, "philip4", "mariana", people=12)
    (PICTURES / "pair.svg").write_text(diagram, encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        report = Path(folder, "report.html")
        junctions.write_report(people, report, depth=2)
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1100, "height": 1000}, offline=True)
        page.goto(report.as_uri())
        page.screenshot(path=PICTURES / "report.png")
        page.get_by_label("Search the couples").fill("styria")
        page.locator("#pair-table tbody tr").click()
        page.locator("#pair-dialog svg").first.wait_for()
        page.locator("#pair-dialog").screenshot(path=PICTURES / "couple.png")


if __name__ == "__main__":
    main()
