"""Making a report and opening it as a file."""

import polars as pl

from sismaula.writing.atlas import Atlas, Category, render_atlas

KINDS = [Category("bad", "Bad", "#aa0000", "triangle"), Category("fine", "Fine", "#0000aa")]


def plain_atlas(rows, **more):
    return render_atlas(Atlas("Title", "en", pl.DataFrame(rows), KINDS, **more))


def open_report(new_page, folder, html, fragment="", **options):
    (folder / "report.html").write_text(html, encoding="utf-8")
    page = new_page(**{"offline": True, **options})
    page.goto((folder / "report.html").as_uri() + fragment)
    if options.get("java_script_enabled", True):
        page.wait_for_selector("body[data-ready]")
    return page
