"""Crossed edits of one record."""

from itertools import permutations

import pytest

from sismaula.campaign.history import read_history
from sismaula.campaign.lineage import Version
from sismaula.campaign.worse import ASKED, badness, gravity, worst
from sismaula.survey.dangers import NEVER_LOW, URGENT
from tests.unit.web.support import FRAME, MASONRY, revision

RECORD = "0123abcd-0000-4000-8000-000000000000"
WALL = MASONRY["walls"][0]


def merged(*bodies):
    """Each order of arrival must give the same blocks and clashes."""
    versions = [Version(name, name, "2026-08-10", body) for name, body in zip("abcd", bodies, strict=False)]
    results = []
    for order in permutations(versions):
        history = read_history(RECORD, order)
        blocks = {block.row["name"]: block for block in history.reading.blocks}
        assert len({block.row["id"] for block in blocks.values()}) == len(history.reading.blocks)
        rows = {name: block.row | {"id": None} for name, block in blocks.items()}
        results.append((rows, sorted(str(clash.name) for clash in history.merged.clashes)))
    assert all(result == results[0] for result in results)
    return blocks, results[0][1]


def crossed(*edits):
    return merged(revision(), *(revision(*blocks, replaces="a") for blocks in edits))


@pytest.mark.parametrize(
    ("name", "worse", "better"),
    [
        ("wall_damage", "severe", "none"),
        ("year_built", 1960, 2005),
        ("storeys", 3, 2),
        ("occupants", 90, 30),
        ("structural_system", "earthen", "timber"),
        ("rural_roof_ties", ASKED["rural_roof_ties"].grades[-1], ASKED["rural_roof_ties"].grades[0]),
    ],
)
def test_the_worse_of_two_changes_is_kept_as_a_clash(name, worse, better):
    blocks, clashes = crossed([MASONRY | {name: worse}, FRAME], [MASONRY | {name: better}, FRAME])
    assert (blocks["Aulas"].row[name], clashes) == (worse, [name])


def test_one_persons_change_for_the_better_is_no_clash():
    blocks, clashes = crossed(
        [MASONRY | {"wall_damage": "none", "storeys": 2}, FRAME],
        [MASONRY | {"storeys": 2}, FRAME | {"occupants": 99}],
        [MASONRY | {"year_built": "unknown"}, FRAME | {"occupants": None}],
    )
    row = blocks["Aulas"].row
    assert (row["wall_damage"], row["storeys"], row.get("year_built"), clashes) == ("none", 2, None, [])
    assert blocks["Pabellón"].row["occupants"] == 99


def test_blocks_and_walls_that_two_people_add_under_one_number_are_all_kept():
    def adding(name, length_m):
        walls = [WALL, WALL | {"number": 2, "length_m": length_m}]
        return [MASONRY | {"walls": walls}, FRAME, {"number": 3, "name": name}]

    blocks, clashes = crossed(adding("Cocina", 3), adding("Baños", 4))
    assert (blocks.keys(), clashes) == ({"Aulas", "Pabellón", "Cocina", "Baños"}, [])
    assert sorted(wall["length_m"] for wall in blocks["Aulas"].inner["walls"]) == [3, 4, 6.5]


def test_a_removed_block_goes_unless_someone_was_changing_it():
    assert crossed([FRAME], [MASONRY, FRAME | {"storeys": 3}])[0].keys() == {"Pabellón"}
    blocks, clashes = crossed([FRAME], [MASONRY | {"storeys": 3}, FRAME])
    assert (blocks["Aulas"].row["storeys"], len(blocks["Aulas"].inner["walls"]), clashes) == (3, 1, ["None"])


def test_a_renamed_block_takes_the_other_persons_change():
    blocks, _ = crossed([MASONRY | {"name": "Salones"}, FRAME], [MASONRY | {"storeys": 3}, FRAME])
    assert (blocks.keys(), blocks["Salones"].row["storeys"]) == ({"Salones", "Pabellón"}, 3)


def test_both_peoples_photos_are_kept():
    edits = (revision(MASONRY, files={name: b"x"}, replaces="a") for name in "xy")
    versions = [
        Version(n, n, "2026-08-10", body) for n, body in zip("abc", [revision(MASONRY), *edits], strict=True)
    ]
    history = read_history(RECORD, versions)
    assert history.merged.answers["blocks"][0]["photos"] == list(history.media) == ["x", "y"]


def test_without_their_common_revision_every_difference_is_a_clash():
    blocks, clashes = merged(*(revision(MASONRY | {"storeys": n}, replaces="z") for n in (1, 2)))
    assert (blocks["Aulas"].row["storeys"], clashes) == (2, ["storeys"])


def test_revisions_that_replace_each_other_are_still_read():
    bodies = {
        "a": revision(MASONRY | {"wall_damage": "severe"}, replaces="ab"),
        "b": revision(MASONRY, replaces="a"),
    }
    history = read_history(RECORD, [Version(name, name, "2026-08-10", body) for name, body in bodies.items()])
    assert (history.current.id, history.entries[0].dangers[0].value) == ("b", "severe")


@pytest.mark.parametrize("sign", [*URGENT, *NEVER_LOW], ids=lambda sign: f"{sign.name}={sign.codes[0]}")
def test_a_sign_is_worse_than_every_answer_that_is_none(sign):
    harmless = [code for code in ASKED[sign.name].codes if not gravity(sign.name, code)]
    assert harmless
    assert worst(sign.name, [sign.codes[0], *harmless, "old code", 3]) == sign.codes[0]


def test_every_structural_system_has_its_place():
    assert min(badness("structural_system", code)[1] for code in ASKED["structural_system"].codes) == 0
