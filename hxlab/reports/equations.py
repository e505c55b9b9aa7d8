"""A step of the worked solution as a native Word equation."""

import re
from typing import Any
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from latex2mathml.converter import convert as to_mathml
from mathml2omml import convert as to_omml

from thermo.i18n import _
from thermo.results import Step

# In characters: what fits between the margins.
_LINE = 74
_TOKENS = re.compile(r"\\left|\\right|[{}]| (?:\\cdot|[-+=]) ")


def equations(step: Step) -> list[Any]:
    """Formula = numbers = result, unit. LibreOffice breaks no long line, so that is done here."""
    parts = step.latex_parts()
    lines = [" = ".join(parts)]
    if len(parts) > 3 and _width(lines[0]) + len(step.unit.si) > _LINE:
        lines = [" = ".join(parts[:2]), " = ".join([parts[0], *parts[2:]])]
    lines = [piece for line in lines for piece in _broken(line)]
    found = [_equation(line) for line in lines]
    if unit := _(step.unit.si):
        found[-1][-1].append(
            parse_xml(
                f"<m:r {nsdecls('m')}><m:rPr><m:nor/></m:rPr><m:t>\u00a0{escape(unit)}</m:t></m:r>"
            )
        )
    return found


def _width(latex: str) -> float:
    def of(node: ElementTree.Element) -> float:
        tag, parts = node.tag.rpartition("}")[2], [of(child) for child in node]
        if tag == "mfrac":
            return max(parts)
        if tag in ("msub", "msup", "msubsup"):
            return parts[0] + 0.65 * max(parts[1:])
        return sum(parts) + len(node.text or "")

    return of(ElementTree.fromstring(to_mathml(latex)))


def _broken(line: str) -> list[str]:
    """At the last outer operator that fits, which the next line repeats."""
    if _width(line) <= _LINE:
        return [line]
    depth, places = 0, []
    for token in _TOKENS.finditer(line):
        depth += (token[0] in ("{", r"\left")) - (token[0] in ("}", r"\right"))
        if depth == 0 and token[0].startswith(" "):
            places.append(token)
    fitting = [token for token in places[1:] if _width(line[: token.start()]) <= _LINE] or places[
        1:2
    ]
    if not fitting:
        return [line]
    token = fitting[-1]
    # As text: an operator with nothing on one side is an error to LibreOffice.
    sign = r"\text{" + {r"\cdot": "×", "-": "−"}.get(token[0].strip(), token[0].strip()) + "}"
    return [f"{line[: token.start()]} {sign}", *_broken(f"{sign} {line[token.end() :]}")]


def _equation(latex: str) -> Any:
    # Each word and each number becomes one run; else Word sets a space after a decimal comma.
    latex = re.sub(r"\\mathrm\{([^{}]*)\}", r"\\text{\1}", latex)
    latex = re.sub(
        r"\d+(?:(?:\\,|\{,\})\d+)+(?:\.\d+)?",
        lambda number: r"\text{" + number[0].replace("{,}", ",").replace(r"\,", "\u00a0") + "}",
        latex,
    )
    left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    element = parse_xml(
        f"<m:oMathPara {nsdecls('m')}>{left}{to_omml(to_mathml(latex))}</m:oMathPara>"
    )
    for root in element.iter(qn("m:rad")):
        # Word takes a root without a degree for a damaged file.
        if root.find(qn("m:deg")) is None:
            for old in root.findall(qn("m:radPr")):
                root.remove(old)
            root.insert(0, parse_xml(f'<m:radPr {nsdecls("m")}><m:degHide m:val="1"/></m:radPr>'))
            root.insert(1, parse_xml(f"<m:deg {nsdecls('m')}/>"))
    return element
