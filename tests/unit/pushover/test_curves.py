import json

import polars as pl
import pytest
import xlsxwriter

from sismaula.errors import InputError
from sismaula.pushover.files.curves import read_curves
from sismaula.pushover.files.directions import axis_named
from tests.frames import SAMPLES

ROOF_MM, SHEAR_T = [0, 10.5, 40, 250, 260], [0, 60.5, 70, 72, 20]
SITE = ("--site", "admin_code=05368", "site_class=C")


def written(tmp_path, text, name="curva.csv", encoding="utf-8"):
    (tmp_path / name).write_text(text, encoding=encoding)
    return tmp_path / name


def workbook(path, sheets):
    with xlsxwriter.Workbook(path) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return path


def check(curve):
    assert 1000 * curve.capacity.displacement_m == pytest.approx(ROOF_MM)
    assert curve.capacity.force / 9.80665 == pytest.approx(SHEAR_T)


def sap_table(cases=("PUSH-X", "PUSH-Y")):
    rows = [
        f"{case},{step},{sense * roof / 1000 + 0.0004},{shear},12"
        for case, sense in zip(cases, (1, -1), strict=False)
        for step, (roof, shear) in enumerate(zip(ROOF_MM, SHEAR_T, strict=True))
    ]
    head = [
        "TABLE:  Pushover Capacity Curve,,,,",
        "LoadCase,Step,Displacement,BaseForce,AtoB",
        "Text,Unitless,m,Tonf,Unitless",
    ]
    return "\n".join([*head, *rows])


@pytest.mark.parametrize(
    ("text", "units"),
    [
        ("Desplazamiento (cm);Cortante basal (tonf)\n0;0\n1,05;60,5\n4;70\n25;72\n26;20", None),
        ("Fuerza [tonf]\tΔ techo [mm]\n60.5\t10.5\n70\t40\n72\t250\n20\t260", None),
        ("Pabellón A\n\nD,V\nmm,tonf\n0,0\n-10.5,-60.5\n-40,-70\n-250,-72\n-260,-20", None),
        ("0,0\n10.5,60.5\n40,70\n250,72\n260,20", {"length": 0.001, "force": 9.80665}),
    ],
)
def test_two_columns(tmp_path, text, units):
    (curve,) = read_curves([written(tmp_path, text)], units=units).curves
    check(curve)


def test_a_table_of_several_cases_that_start_displaced(tmp_path):
    read = read_curves([written(tmp_path, sap_table())])
    assert [(curve.name, curve.axis) for curve in read.curves] == [("PUSH-X", 0), ("PUSH-Y", 1)]
    for curve in read.curves:
        check(curve)
    assert "0.4 mm" in read.notes[0].en


def test_story_forces_with_joint_displacements(tmp_path):
    forces = [
        ["TABLE:  Story Forces"],
        ["Story", "Output Case", "Case Type", "Step Type", "Step Number", "Location", "P", "VX", "VY"],
        ["", "", "", "", "", "", "tonf", "tonf", "tonf"],
        ["Story1", "Dead", "LinStatic", "", "", "Bottom", 500, 0, 0],
    ]
    moves = [
        ["TABLE:  Joint Displacements"],
        ["Story", "Label", "Unique Name", "Output Case", "Case Type", "Step Type", "Step Number", "Ux", "Uy"],
        ["", "", "", "", "", "", "", "mm", "mm"],
    ]
    for step, (roof, shear) in enumerate(zip(ROOF_MM, SHEAR_T, strict=True)):
        for story, share in (("Story2", 0.6), ("Story1", 1)):
            for location in ("Top", "Bottom"):
                forces.append(
                    [story, "Lateral", "NonStatic", "Step By Step", step, location, 500, 0.1, -shear * share]
                )
                forces.append([story, "Modal", "LinModEigen", "Mode", step + 1, location, 0, 900 + step, 0])
        for story, label, unique, share in (
            ("Story2", 1, 21, 0.9),
            ("Story2", 2, 22, 1.1),
            ("Story1", 1, 11, 0.5),
        ):
            moves.append(
                [story, label, unique, "Lateral", "NonStatic", "Step By Step", step, 0.01, 0.3 + roof * share]
            )
    path = workbook(tmp_path / "etabs.xlsx", {"Story Forces": forces, "Joint Displacements": moves})
    (curve,) = read_curves([path]).curves
    check(curve)
    assert curve.axis == 1
    assert read_curves([path], joint="22").curves[0].capacity.end_m == pytest.approx(0.286)
    with pytest.raises(InputError, match='no joint "9"'):
        read_curves([path], joint="9")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("d,v\n0,0\n1,50\n2,60", "--units"),
        ("d (cm),v (kN)\n0,0\n1,abc\n2,60", r"row 3, column v \(kN\)"),
        ("d (cm),v (kN)\n0,0\n1,\n2,60", "row 3"),
        ("d (cm);v (kN)\n0;0\n1;1.234\n2;1.500", "one decimal mark"),
        ("d (m),v (kN)\n0,0\n10,50\n200,60", "moves the roof 200 m"),
        ("d (cm),v (kN)\n0,0\n1,50\n9,60\n0,0\n1,80\n9,90", "own name"),
        ("Desp X (cm),Cortante X (kN),Desp Y (cm),Cortante Y (kN)\n0,0,0,0\n1,9,1,3\n3,9,2,4", "own sheet"),
        ("Desp (cm),Cortante X (kN),Cortante Y (kN)\n0,0,0\n1,9,3\n3,9,4", "own sheet"),
        ("d (%),v (kN)\n0,0\n1,50\n2,60", "as a length"),
        ("d (cm),v (kN)\n6,125\n3,120\n1,100\n0,0", "one push from rest"),
        ("d (cm),v (kN)\n-3,-60\n-1,-50\n0,0\n1,100\n3,120", "one push from rest"),
        ("d (cm),v (kN)\n0,0\n1,100\n3,120\n3.1,-400", "diverged"),
        ("d (cm),v (kN)\n0,0\n100,1\n120,3\n125,6", "gets stiffer"),
        ("d (cm),v (kN)\n0,0\n1,50", "No capacity curve"),
        ("id,name,storeys\n1,a,2", "No capacity curve"),
    ],
)
def test_what_cannot_be_read_says_why(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read_curves([written(tmp_path, text)])


def test_the_command_reports_points_and_a_level(cli, tmp_path):
    path, out = written(tmp_path, sap_table()), tmp_path / "out"
    status, shown, _ = cli(
        "performance",
        path,
        "--out",
        out,
        "--weight",
        "70",
        "50",
        "tonf",
        *SITE,
        "--id",
        "<b>",
        "--lang",
        "es",
    )
    assert status == 0 and "Baja" in shown and "primer modo es recto" in shown
    assert pl.read_csv(out / "summary.csv").row(0)[:2] == ("<b>", "low")
    points = pl.read_csv(out / "performance.csv")
    largest = pl.max_horizontal("atc40_mm", "fema440_mm", "coefficient_mm")
    assert points.height == 4 and points.select((largest == pl.col("roof_mm")).all()).item()
    page = (out / "report.html").read_text(encoding="utf-8")
    assert "Espectro de capacidad" in page and "<b>" not in page
    assert (out / "report.pdf").read_bytes().startswith(b"%PDF")
    assert json.loads((out / "run.json").read_text(encoding="utf-8"))["options"]["weight"] == [
        "70",
        "50",
        "tonf",
    ]
    for curve in read_curves([out / "curves.csv"]).curves:
        assert 1000 * curve.capacity.displacement_m == pytest.approx(ROOF_MM)


@pytest.mark.parametrize(
    ("more", "hint"),
    [
        ((), "--weight"),
        (("--weight", "120tonf", "--storeys", 2, *SITE, "--case", "PUSH-X"), "both directions"),
    ],
)
def test_no_level_without_the_demand_or_from_one_direction(cli, tmp_path, more, hint):
    status, shown, _ = cli("performance", written(tmp_path, sap_table()), "--out", tmp_path / "out", *more)
    assert status == 0 and hint in shown
    assert pl.read_csv(tmp_path / "out" / "summary.csv")["detailed_level"].item() is None


@pytest.mark.parametrize(
    ("more", "level"), [((), "curve_too_short"), (("--ends-at-failure",), "no_performance_point")]
)
def test_a_curves_last_point_is_a_failure_only_if_the_user_says_so(cli, tmp_path, more, level):
    path = written(tmp_path, "d (mm),v (kN)\n0,0\n5,100\n8,110")
    cli("performance", path, "--out", tmp_path / "out", "--weight", "1000kN", "--storeys", 1, *SITE, *more)
    assert pl.read_csv(tmp_path / "out" / "summary.csv")["design_level"].item() == level


@pytest.mark.parametrize(
    ("more", "message"),
    [
        (("--weight", "700", "--storeys", 2), "with its unit"),
        (("--weight", "700tonf"), "--storeys"),
        (("--weight", "700kgf", "--storeys", 2), "times the building's weight"),
        (("--weight", "70tonf", "--shape", 1, 0.5), "largest at the roof"),
        (("--weight", "1.200", "950", "tonf"), "thousands separator"),
        (("--site", "05368"), "pairs"),
        (("--case", "PushZ"), "PUSH-X, PUSH-Y"),
        (("--direction", "x", "y"), "for each file"),
        (("--units", "cm", "mm"), "a length and a force"),
    ],
)
def test_wrong_options(cli, tmp_path, more, message):
    status, _, error = cli("performance", written(tmp_path, sap_table()), "--out", tmp_path / "out", *more)
    assert status == 2 and message in error
    assert not (tmp_path / "out").exists()


def joint_tables(tmp_path):
    """Four supports share the shear of PX and PY, and only PX has displacements."""
    steps = list(enumerate(zip(ROOF_MM, SHEAR_T, strict=True)))
    rows = ["TABLE:  Joint Reactions", "Story,Label,Output Case,Step Number,FX,FY", ",,,,tonf,tonf"]
    for joint, share in enumerate((0.1, 0.2, 0.3, 0.4)):
        rows += [f"Base,{joint},PX,{step},{-shear * share},0" for step, (_, shear) in steps]
        rows += [f"Base,{joint},PY,{step},0,{-shear * share}" for step, (_, shear) in steps]
    rows += ["TABLE:  Joint Displacements", "Story,Label,Output Case,Step Number,Ux,Uy", ",,,,mm,mm"]
    rows += [f"Story1,1,PX,{step},{roof},0" for step, (roof, _) in steps]
    return written(tmp_path, "\n".join(rows), "joints.csv")


def test_joint_reactions_add_up_and_a_push_without_displacements_is_named(tmp_path):
    read = read_curves([joint_tables(tmp_path)])
    (curve,) = read.curves
    check(curve)
    assert not read.complete and read.notes[-1].en.startswith("PY is a push that gives no curve")


def test_no_file_is_passed_over(tmp_path):
    listed = written(tmp_path, sap_table())
    curves = read_curves([listed, joint_tables(tmp_path)]).curves
    assert [curve.name for curve in curves] == ["PUSH-X", "PUSH-Y", "PX"]
    with pytest.raises(InputError, match=r"found in other\.csv\."):
        read_curves([listed, written(tmp_path, "n,a,b\n0,0,0\n1,1,20\n2,3,30", "other.csv")])


@pytest.mark.parametrize(
    ("extra", "level"),
    [("PUSH-X2,0,0,0,1\nPUSH-X2,1,0.004,30,1", None), ("Dead,0,0,0,1\nDead,1,0.0004,0,1", "low")],
)
def test_a_push_that_stopped_at_once_does_not_clear_the_building(cli, tmp_path, extra, level):
    path = written(tmp_path, f"{sap_table()}\n{extra}")
    cli("performance", path, "--out", tmp_path / "out", "--weight", "70", "50", "tonf", *SITE)
    assert pl.read_csv(tmp_path / "out" / "summary.csv")["detailed_level"].item() == level


def test_tonnes_given_as_kilonewtons_are_questioned(cli, tmp_path):
    path = written(tmp_path, sap_table())
    _, shown, _ = cli("performance", path, "--out", tmp_path / "out", "--weight", "70", "50", "kN", *SITE)
    assert "resists 5.88 times" in shown


@pytest.mark.parametrize(
    ("names", "axis"),
    [
        (("SismoX", "NLX", "PUSHX", "sismox", "x+ mode", "CargaX", "PushXneg", "Aulas y baños X", "PX2"), 0),
        (("SISMO Y", "NLY", "AENL Y-Y", "etabs_PushY", "curva_y", "Pushover y", "EQY"), 1),
        (("Aulas y baños", "Story", "MAX", "Aula 3 x 2", "PushX y PushY", "Gravity", "Anexo", "XY"), None),
    ],
)
def test_names_that_give_a_direction(names, axis):
    assert {name: axis_named(name) for name in names} == dict.fromkeys(names, axis)


@pytest.mark.parametrize("files", [("etabs_PushX", "etabs_PushY"), ("sap_joint_reactions",)])
def test_the_programs_workbooks_give_both_directions_and_a_level(cli, tmp_path, files):
    paths = [SAMPLES / f"{name}.xlsx" for name in files]
    assert [(curve.axis, curve.capacity.at(0.04)) for curve in read_curves(paths).curves] == [
        (axis, pytest.approx(2800)) for axis in (0, 1)
    ]
    cli("performance", *paths, "--out", tmp_path, "--weight", "3000kN", "--storeys", 2, *SITE)
    row = pl.read_csv(tmp_path / "summary.csv").row(0, named=True)
    assert (row["detailed_level"], row["detailed_scope"]) == ("low", "frame")
    assert row["detailed_pga_g"] > 0.25


@pytest.mark.parametrize(("given", "level"), [((), None), (("X", "y"), "low"), (("x", "x"), None)])
def test_an_option_gives_each_files_direction(cli, tmp_path, given, level):
    text = "d (mm),v (tonf)\n" + "\n".join(f"{d},{v}" for d, v in zip(ROOF_MM, SHEAR_T, strict=True))
    paths = [written(tmp_path, text, name) for name in ("uno.csv", "dos.csv")]
    option = ("--direction", *given) if given else ()
    cli("performance", *paths, "--out", tmp_path / "out", "--weight", "70", "50", "tonf", *SITE, *option)
    row = pl.read_csv(tmp_path / "out" / "summary.csv").row(0, named=True)
    assert (row["detailed_level"], row["detailed_pga_g"] is None) == (level, level is None)


def test_a_cases_own_direction_outweighs_the_files(tmp_path):
    read = read_curves([written(tmp_path, sap_table(), "PushY.csv")], directions=["y"])
    assert [curve.axis for curve in read.curves] == [0, 1]


def test_forces_at_the_ends_of_frames_are_no_reactions(tmp_path):
    inner = (
        "\nTABLE:  Element Joint Forces\nFrame,Joint,OutputCase,StepNum,F1,F2\n,,,,tonf,tonf\n7,9,PX,1,900,0"
    )
    path = written(tmp_path, joint_tables(tmp_path).read_text(encoding="utf-8") + inner)
    check(read_curves([path]).curves[0])
