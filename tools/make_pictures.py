"""Make the manual's pictures in docs/images, from invented data.

    python tools/make_pictures.py [tanks] [ship] [fleet]

Each picture is a screenshot of a real page, or a page of a real PDF. `make pictures` runs this, and needs Chromium.
"""

import argparse
import io
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps
from playwright.sync_api import Browser, Page, sync_playwright

import tankcert
from invent_history import History, invent_year

PROJECT = Path(__file__).resolve().parent.parent
EXAMPLES, IMAGES = PROJECT / "examples", PROJECT / "docs" / "images"
MAX_BYTES = 120_000
TIMEOUT_SECONDS = 180
DESKTOP_WIDTH, PHONE_WIDTH = 1200, 390
GAP, GAP_COLOUR = 12, "#c8ced6"


def save(name: str, *pictures: Image.Image) -> None:
    """Save the pictures side by side as one PNG, with as many colours as fit in `MAX_BYTES`."""
    size = sum(each.width + GAP for each in pictures) - GAP, max(each.height for each in pictures)
    joined, left = Image.new("RGB", size, GAP_COLOUR), 0
    for picture in pictures:
        joined.paste(picture, (left, 0))
        left += picture.width + GAP
    framed = ImageOps.expand(joined, 1, GAP_COLOUR)
    for colours in (256, 128, 64, 32, 16):
        png = io.BytesIO()
        framed.quantize(colours, Image.Quantize.FASTOCTREE).save(png, "PNG", optimize=True)
        if png.tell() < MAX_BYTES:
            (IMAGES / name).write_bytes(png.getvalue())
            print(f"{name}: {png.tell() // 1000} kB, {colours} colours", flush=True)
            return
    raise SystemExit(f"{name} does not fit in {MAX_BYTES} bytes. Show less of the page.")


def screenshot(page: Page, height: int, width: int = DESKTOP_WIDTH, top: str | None = None) -> Image.Image:
    """Return what a window of this size shows. `top` selects the element to scroll to."""
    page.wait_for_load_state()
    page.set_viewport_size({"width": width, "height": height})
    if top:
        page.locator(top).first.evaluate("element => scrollBy(0, element.getBoundingClientRect().top - 12)")
    page.mouse.move(0, 0)
    return Image.open(io.BytesIO(page.screenshot()))


def pdf_pages(path: Path, indexes: list[int], width: int) -> list[Image.Image]:
    """Return these pages of a PDF, each `width` pixels wide. Index 0 is the first page, and -1 the last."""
    with pypdfium2.PdfDocument(path) as pdf:
        pages = list(pdf)
        return [pages[i].render(scale=width / pages[i].get_width()).to_pil().copy() for i in indexes]


@contextmanager
def application(browser: Browser, *arguments: str) -> Iterator[Page]:
    """Run `tankcert serve` in the current folder, and yield a page that is signed in."""
    command = [sys.executable, "-m", "tankcert", "serve", *arguments, "--no-browser", "--port", "0"]
    environment = os.environ | {"LOGNAME": "Compliance officer"}  # The pages show the user's name.
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as server:
        try:
            link = server.stdout.readline().removeprefix("tankcert is at ").strip()
            with browser.new_context(base_url=link.partition("/enter/")[0]) as context:
                page = context.new_page()
                page.set_default_timeout(TIMEOUT_SECONDS * 1000)
                page.goto(link)
                yield page
        finally:
            server.terminate()


def press(page: Page, words: str) -> None:
    page.get_by_role("button", name=words).or_(page.get_by_role("link", name=words)).first.click()


def wait_for(page: Page, words: str) -> None:
    page.locator("main").get_by_text(words).first.wait_for()


def upload(page: Page, file: Path) -> None:
    page.goto("/upload")
    page.set_input_files("input[type=file]", file)
    press(page, "Check the file")


def confirm_upload(page: Page) -> None:
    press(page, "Put it in the fleet")
    press(page, "To the fleet")


def issue_certificate(page: Page, asset: str) -> Path:
    page.goto(f"/assets/{asset}")
    press(page, "Issue a certificate")
    wait_for(page, "1 certificate issued")
    return next(Path("tankcert-out").rglob(f"{asset}_TC-*.pdf"))


def tanks(browser: Browser) -> None:
    """Follow docs/tutorial.md in the browser."""
    with application(browser) as page:
        upload(page, EXAMPLES / "list" / "own-list.xlsx")
        wait_for(page, "Check what each column means")
        save("tutorial-columns.png", screenshot(page, 706))
        press(page, "Confirm the columns")
        confirm_upload(page)

        press(page, "Triage")
        press(page, "Survey A1018")
        wait_for(page, "Test pressure")
        start = screenshot(page, 720, PHONE_WIDTH)
        relief_line = screenshot(page, 720, PHONE_WIDTH, top=".part:has-text('Relief segment 1')")
        save("tutorial-survey.png", start, relief_line)

        upload(page, EXAMPLES / "list" / "answers.xlsx")
        confirm_upload(page)
        press(page, "Skip this step")
        page.get_by_text("Skip this step").wait_for(state="detached")
        wait_for(page, "What needs action")
        save("tutorial-overview.png", screenshot(page, 720))
        page.goto("/assets/A1018")
        save("tutorial-failure.png", screenshot(page, 720))
        save("tutorial-certificate.png", *pdf_pages(issue_certificate(page, "A1027"), [0], 760))


def ship(browser: Browser) -> None:
    """Follow docs/tutorial-ship.md in the browser."""
    with application(browser) as page:
        upload(page, EXAMPLES / "ship" / "tern.yaml")
        confirm_upload(page)
        page.goto("/assets/TERN?show=drawings")
        page.locator("main svg, main img").first.wait_for()
        save("ship-verdict.png", screenshot(page, 1000))
        page.goto("/assets/TERN?show=limits&cargo=propane&temperature=12")
        wait_for(page, "To pass this answer on")
        save("ship-question.png", screenshot(page, 540, top="#parts"))
        save("ship-certificate.png", *pdf_pages(issue_certificate(page, "TERN"), [0, 3, -1], 520))


def fleet(browser: Browser) -> None:
    """Show the sample fleet after its invented year, as `make serve` does."""
    invent_year(History(Path()))
    with application(browser, "fleet", "--register", "register.sqlite") as page:
        wait_for(page, "What needs action")
        save("web.png", screenshot(page, 800, 1280))
        tankcert.scan("fleet", "report", register="register.sqlite", jobs=1)
        page.goto(Path("report/fleet.html").resolve().as_uri())
        save("fleet-report.png", screenshot(page, 1060))


def main() -> None:
    sets = {each.__name__: each for each in (tanks, ship, fleet)}
    parser = argparse.ArgumentParser(description="Make the manual's pictures.")
    parser.add_argument("names", nargs="*", help=f"the sets to make, of {', '.join(sets)}; by default all")
    names = parser.parse_args().names or list(sets)
    if unknown := set(names) - set(sets):
        parser.error(f"there is no set {', '.join(sorted(unknown))}")
    for name in ("TANKCERT_REGISTER", "TANKCERT_ISSUER"):  # Never use the developer's own register or key.
        os.environ.pop(name, None)
    with sync_playwright() as driver, driver.chromium.launch(executable_path=shutil.which("chromium")) as browser:
        for name in names:
            with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, chdir(folder):
                sets[name](browser)


if __name__ == "__main__":
    main()
