import io
import math
from itertools import pairwise
from xml.etree import ElementTree

import ezdxf
import pytest

import thermo
from hxlab.drawings.dxf import drawing_dxf
from hxlab.drawings.oil_cooler import section, tube_sheet
from hxlab.drawings.passes import sketch_of_passes
from hxlab.drawings.spiral import coil
from hxlab.drawings.svg import drawing_svg


def read_back(drawing):
    document = ezdxf.read(io.StringIO(drawing_dxf(drawing).decode()))
    assert document.units == ezdxf.units.MM
    assert not document.audit().has_errors
    ElementTree.fromstring(drawing_svg(drawing))
    return document.modelspace()


@pytest.mark.parametrize(
    ("variant", "tubes", "shell"), [(1, 1072, 870), (2, 668, 705), (5, 448, 620)]
)
def test_the_drawn_tubes_are_the_counted_tubes(variant, tubes, shell):
    drawing = tube_sheet(thermo.solve("oil-cooler-design", f"variant-{variant}"))
    space = read_back(drawing)
    assert [circle.dxf.radius for circle in space.query('CIRCLE[layer=="TUBES"]')] == [8] * tubes
    assert shell in [round(dimension.get_measurement()) for dimension in space.query("DIMENSION")]
    assert len(ElementTree.fromstring(drawing_svg(drawing)).find("*[@id='tubes']")) == tubes


def test_the_section_has_every_baffle_and_the_tube_length():
    design = thermo.solve("oil-cooler-design", "variant-2")
    space = read_back(section(design))
    assert len(space.query('LWPOLYLINE[layer=="BAFFLES"]')) == 2 * 7 + 6
    lengths = [dimension.get_measurement() for dimension in space.query("DIMENSION")]
    assert max(lengths) == pytest.approx(1000 * design.tube_length)


@pytest.mark.parametrize(
    "inputs", [{}, {"gap": 0.006, "velocity": 1.5}, {"core_diameter": 0.8, "cold_out": 60}]
)
def test_each_drawn_sheet_is_one_line_as_long_as_the_computed_sheet(inputs):
    spiral = thermo.solve("spiral", **inputs)
    space = read_back(coil(spiral))
    for layer in ("HOT", "COLD"):
        arcs = list(space.query(f'ARC[layer=="{layer}"]'))
        length = sum(
            arc.dxf.radius * math.radians((arc.dxf.end_angle - arc.dxf.start_angle) % 360)
            for arc in arcs
        )
        # Only a part of a half turn departs from the formula, by up to π/8 of a pitch.
        assert length == pytest.approx(1000 * spiral.sheet_length, abs=5)
        assert all(a.end_point.isclose(b.start_point, abs_tol=1e-6) for a, b in pairwise(arcs))
        assert max(arc.end_point.magnitude for arc in arcs) < 500 * spiral.outer_diameter


@pytest.mark.parametrize(("unit", "passes"), [("159-20-1-1", 1), ("800-20-6-3", 6)])
def test_the_sketch_shows_every_tube_pass(unit, passes):
    path = (
        read_back(sketch_of_passes(thermo.solve("shell-and-tube", unit=unit)))
        .query('LWPOLYLINE[layer=="HOT"]')
        .first
    )
    assert len({point[1] for point in path}) == passes
