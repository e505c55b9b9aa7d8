"""Comparisons that take several solutions of a model."""
