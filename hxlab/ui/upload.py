"""Filling an input that is a table from a file."""

import streamlit as st

from hxlab.table_files import MOST_BYTES, read_sheet
from hxlab.table_rows import guess_columns, is_inlet_jump, rows_from
from hxlab.tables import heading
from hxlab.ui.fields import Field
from hxlab.ui.text import plain
from thermo import InputError
from thermo.i18n import _
from thermo.rows import Rows

# A page keeps its table in the address, and proxies refuse very long ones.
MOST_ROWS_IN_A_LINK = 200


def upload_rows(field: Field, table: Rows) -> None:
    file = st.file_uploader(
        _("Or load it from a CSV, TSV or XLSX file"),
        ["csv", "tsv", "txt", "xlsx"],
        key=f"upload:{field.name}",
        max_upload_size=MOST_BYTES // 10**6,
    )
    if file is None:
        return
    try:
        sheet = read_sheet(file.getvalue())
        st.caption(plain(sheet.how))
        labels = {
            "name": _("Name"),
            **{name: heading(quantity) for name, quantity in table.columns.items()},
        }
        offered: dict[int | None, str] = {None: _("not in the file")}
        offered.update(enumerate(sheet.headings))
        options = list(offered)
        with st.container(horizontal=True):
            columns = {
                name: st.selectbox(
                    labels[name],
                    options,
                    options.index(guess),
                    offered.__getitem__,
                    key=f"column:{name}:{file.file_id}",
                    width=200,
                )
                for name, guess in guess_columns(sheet, table).items()
            }
        if len(sheet.rows) > MOST_ROWS_IN_A_LINK:
            problem = _(
                "A page takes up to {most} rows, since its link holds them. The command line "
                "takes more."
            )
            raise InputError(problem.format(most=MOST_ROWS_IN_A_LINK))
        rows = table.accept(field.name, rows_from(sheet, table, columns))
    except InputError as error:
        st.error(plain(str(error)), icon=":material/error:")
        return

    def use() -> None:
        field.accept(rows)
        visit = field.visit
        if "subject" in visit.case.model.inputs:
            bundled = is_inlet_jump(sheet) and columns == guess_columns(sheet, table)
            visit.set_case(visit.case.changed("subject", "inlet-jump" if bundled else "other"))

    st.button(_("Use these rows"), type="primary", on_click=use, key=f"use:{field.name}")
