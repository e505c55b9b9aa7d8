"""Drawings to scale, described once and written as SVG or DXF."""
