"""A drawing as DXF: full size in millimetres, on layers, with dimensions that CAD can edit."""

import io
import math

from hxlab.drawings.spec import INK, PENS, Arc, Circle, Dimension, Drawing, Path


def drawing_dxf(drawing: Drawing) -> bytes:
    from ezdxf import units
    from ezdxf.enums import TextEntityAlignment
    from ezdxf.filemanagement import new

    document = new("R2010", setup=["linetypes"], units=units.MM)
    document.header["$LTSCALE"] = drawing.size / 100
    for name, pen in PENS.items():
        # Ink is left to the viewer, which makes it white on a dark screen.
        colour = None if pen.colour == INK else int(pen.colour[1:], 16)
        document.layers.add(name, linetype=pen.line, true_color=colour)
    notes = {"layer": document.layers.add("DIMENSIONS").dxf.name}
    height = drawing.text_height
    style = {
        "dimtxt": height,
        "dimtsz": height / 4,
        "dimgap": height / 4,
        "dimexe": height / 4,
        "dimtad": 1,
        "dimdec": 1,
        "dimzin": 8,
    }
    document.dimstyles.new("HXLAB", dxfattribs=style)

    space = document.modelspace()
    for shape in drawing.shapes:
        if isinstance(shape, Circle):
            space.add_circle(shape.centre, shape.radius, dxfattribs={"layer": shape.layer})
        elif isinstance(shape, Arc):
            angles = math.degrees(shape.start) % 360, math.degrees(shape.end) % 360
            space.add_arc(shape.centre, shape.radius, *angles, dxfattribs={"layer": shape.layer})
        elif isinstance(shape, Path):
            space.add_lwpolyline(
                shape.points, close=shape.closed, dxfattribs={"layer": shape.layer}
            )
        elif isinstance(shape, Dimension):
            space.add_linear_dim(
                (shape.level, shape.level),
                shape.start,
                shape.end,
                text=shape.prefix.replace("Ø", "%%c") + "<>",
                angle=90 * shape.vertical,
                dimstyle="HXLAB",
                dxfattribs=notes,
            ).render()
        else:
            space.add_text(shape.text, height=height, dxfattribs=notes).set_placement(
                shape.centre, align=TextEntityAlignment.MIDDLE_CENTER
            )
    (left, bottom), (right, top) = drawing.corners
    document.set_modelspace_vport(1.1 * (top - bottom), ((left + right) / 2, (bottom + top) / 2))
    file = io.StringIO()
    document.write(file)
    return document.encode(file.getvalue())
