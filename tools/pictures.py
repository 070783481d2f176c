"""Renders the pictures in docs/bilder from workbooks/preisblatt.xlsx. Run it after rebuild.py.

It needs LibreOffice, Poppler's pdftoppm and pdftotext, and ImageMagick's convert.
"""

import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).parent.parent
FOLDER = ROOT / "docs" / "bilder"
# For each picture: words that only its page has, dots per inch, and the share of the page to keep.
PICTURES = {
    "preisblatt": ("– Preisblatt", 150, 0.9),
    "reihen": ("– Reihen", 90, 0.35),
    "gelesen": ("– Gelesen", 100, 0.9),
    "preise": ("– Preise", 100, 0.9),
    "gruende": ("– Gründe", 90, 0.9),
    "mitteilung": ("Sehr geehrte", 100, 1),
    "rechnungen": ("– Rechnungen", 120, 0.9),
}


def run(*words: object) -> str:
    return subprocess.run(list(map(str, words)), check=True, capture_output=True).stdout.decode()


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        profile = f"-env:UserInstallation={(work / 'profile').as_uri()}"
        book, pdf = ROOT / "workbooks" / "preisblatt.xlsx", work / "preisblatt.pdf"
        run("soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", work, book)
        pages = run("pdftotext", pdf, "-").split("\f")
        for picture, (words, resolution, share) in PICTURES.items():
            page = 1 + next(place for place, text in enumerate(pages) if words in text)
            run("pdftoppm", "-png", "-singlefile", "-r", resolution, "-f", page, pdf, work / "page")
            target = FOLDER / f"{picture}.png"
            crop = "-crop", f"100%x{share:.0%}+0+0", "+repage", "-trim", "+repage"
            frame = "-bordercolor", "white", "-border", 20, "-bordercolor", "#C9D1DB", "-border", 1
            small = "+dither", "-colors", 48, "-strip", f"PNG8:{target}"
            run("convert", work / "page.png", *crop, *frame, *small)
            print(f"{target.relative_to(ROOT)}: {target.stat().st_size // 1024} KB")


if __name__ == "__main__":
    main()
