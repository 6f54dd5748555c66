"""The checks on pages must be able to fail."""

from tests.browser.page_checks import PHONE, overflow, page_faults, serious_faults, split_words


def test_each_check_finds_its_fault(new_page):
    page = new_page(**PHONE)

    def show(body):
        page.set_content(f"<!doctype html><html lang=es><title>Prueba</title><main>{body}</main>")
        return page

    wide = "<p style='width: 500px; text-align: right'>Jericó</p>"
    assert page_faults(show(f"<div tabindex=0 style='overflow-x: auto'>{wide}</div>")) == []
    assert overflow(show(wide)) == ["the page is 508 px wide", '"Jericó" runs out of <html>']
    assert overflow(show(f"<div style='overflow: hidden'>{wide}</div>")) == ['"Jericó" runs out of <div>']
    narrow = "<p style='width: 1px; overflow-wrap: break-word'>Chota</p>"
    assert split_words(show(narrow)) == ['"Chota" is split over 5 lines']
    assert serious_faults(show("<p style='color: #ddd'>Pálido</p>"))[0].startswith("color-contrast at p")
