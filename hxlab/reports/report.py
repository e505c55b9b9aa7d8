"""A report as a file. A format's library is imported only when it is asked for."""

from collections.abc import Sequence

from hxlab.reports.outline import Outline, xml_safe

__all__ = ["Report", "xml_safe"]


class Report(Outline):
    def file(self, suffix: str, language: str, sliders: Sequence[str] = ()) -> bytes:
        """As "docx", "xlsx" or "html". The last is a demo with these inputs as its sliders."""
        if suffix == "html":
            from hxlab.reports.demo import demo_file

            return demo_file(self, language, sliders)
        if suffix == "xlsx":
            from hxlab.reports.workbook import workbook

            return workbook(self)
        from hxlab.reports.word import word_note

        return word_note(self, language)
