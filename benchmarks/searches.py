"""Rating the catalogue and finding a design, against solving their candidates one by one."""

import numpy as np
from timing import best_time, print_machine

import thermo
from thermo.studies.design_search import Search, find_designs
from thermo.studies.unit_selection import Selection, rate_catalogue

SAMPLE = 100


def compare(title: str, model: str, search: Search | Selection, seconds: float) -> None:
    count = search.result.valid.size
    sample = np.linspace(0, count - 1, SAMPLE).astype(int).tolist()

    def one_by_one() -> list[float]:
        return [thermo.solve(model, **search.inputs_of(i)).pump_power for i in sample]

    np.testing.assert_allclose(one_by_one(), search.result.pump_power[sample], rtol=1e-6)
    single = best_time(one_by_one, 3) / SAMPLE
    print(
        f"{title}: {count} candidates in {seconds * 1000:.0f} ms, "
        f"{single * count / seconds:.0f} times quicker than one by one"
    )


if __name__ == "__main__":
    print_machine()
    duty = thermo.solve("shell-and-tube").inputs
    compare(
        "Catalogue",
        "shell-and-tube",
        rate_catalogue(duty),
        best_time(lambda: rate_catalogue(duty).ranking()),
    )
    job = thermo.solve("oil-cooler-design").inputs
    compare(
        "Find a design",
        "oil-cooler-design",
        find_designs(job),
        best_time(lambda: find_designs(job).best("area", 5)),
    )
