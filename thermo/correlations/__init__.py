"""Convection, friction, arrangements and dispersion, as functions of arrays."""
