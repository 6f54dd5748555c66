from playwright.sync_api import expect

from tests.unit.scenario.grids import grid_xml


def test_the_page_shows_the_shaking_and_keeps_a_building_outside_it(cli, page, tmp_path):
    (tmp_path / "grid.xml").write_text(grid_xml())
    (tmp_path / "survey.csv").write_text(
        "id,school_name,structural_system,storeys,latitude,longitude\n"
        "IN,<b>Inside</b>,unreinforced_masonry,1,5.2,-76\nOUT,Outside,unreinforced_masonry,1,9,-76\n"
    )
    assert (
        cli(
            "scenario",
            tmp_path / "survey.csv",
            "--shakemap",
            tmp_path / "grid.xml",
            "--model",
            "hazus",
            "--out",
            tmp_path / "out",
        )[0]
        == 0
    )
    page.goto((tmp_path / "out" / "report.html").as_uri())
    page.wait_for_selector("body[data-ready]")
    expect(page.locator("img.leaflet-image-layer")).to_be_visible()
    expect(page.locator("body")).to_contain_text("Outside the shaking map.")
    expect(page.get_by_text("<b>Inside</b>").first).to_be_visible()
    page.get_by_role("button", name="Probability of heavy damage").click()
    expect(page.get_by_text("URML-pre_code")).to_be_visible()
    expect(page.locator("body")).to_contain_text("PGA 0.26 g. Probability of heavy damage: 50 %.")
