import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given
from hypothesis import strategies as st

import thermo

HOUSE = {"name": "House", "volume": 1000, "heating": 0.5}


def saturated(quality, **state):
    ((key, value),) = state.items()
    return PropsSI("H", key, value, "Q", quality, "Water")


def test_one_building_by_hand():
    rows = [HOUSE | {"count": 2, "ventilation": 0.1, "people": 10, "hot_water": 0.1}]
    loads = thermo.solve("heat-loads", buildings=rows, industrial_heating=0, industrial_hot_water=0)
    assert loads.heating == pytest.approx(2 * 0.5 * 1000 * 38)
    assert loads.ventilation == pytest.approx(2 * 0.1 * 1000 * 25)
    assert loads.hot_water == pytest.approx(1.2 * 1000 * 4187 * 50 / 86_400)
    assert loads.water_load_1 == pytest.approx(loads.heating + loads.ventilation + loads.hot_water)


def test_the_buildings_add_up_and_the_year_is_the_area_under_the_curve():
    loads = thermo.solve("heat-loads", design_temperature=[-20, -25])
    np.testing.assert_allclose(
        sum(building.heating for building in loads.by_building()), loads.heating
    )
    hours, curve = loads.duration_curve()
    np.testing.assert_allclose(np.trapezoid(curve, hours * 3600), loads.annual_heating)


@pytest.mark.parametrize(
    ("inputs", "told"),
    [
        ({"buildings": []}, r"\(buildings\) is empty. Add at least one row"),
        ({"buildings": "house"}, "list of rows"),
        ({"buildings": [HOUSE] * 101}, "101 rows"),
        (
            {"buildings": [HOUSE, HOUSE | {"volume": -1}]},
            r"row 2: Volume \(volume\) must be above 0",
        ),
        ({"buildings": [HOUSE | {"volume": [1, 2]}]}, "not a number"),
        ({"buildings": [{"name": "Shed"}]}, r"row 1: Volume \(volume\) is empty"),
        ({"buildings": [HOUSE | {"peple": 1}]}, "Did you mean people"),
        (
            {"durations": [{"temperature": -5, "hours": 900}, {"temperature": 0, "hours": 100}]},
            "cannot have fewer",
        ),
        ({"coldest_month": -30}, "cannot be warmer"),
    ],
)
def test_a_bad_table_or_climate_is_refused(inputs, told):
    with pytest.raises(thermo.InputError, match=told):
        thermo.solve("heat-loads", **inputs)


def test_a_building_colder_than_outdoors_is_an_error():
    loads = thermo.solve("heat-loads", buildings=[HOUSE | {"indoor": -25}])
    assert [flag.code for flag in loads.flags] == ["colder-indoors"]


@given(
    st.fixed_dictionaries(
        {
            "water_load": st.floats(0, 5e7),
            "process_steam": st.floats(0.1, 10),
            "condensate_return": st.floats(0, 0.9),
            "blowdown": st.floats(0, 0.05),
            "boiler_pressure": st.floats(6e5, 1.5e6),
        }
    )
)
def test_the_converged_boiler_house_closes_its_balances(inputs):
    plant = thermo.solve("boiler-house", heater_efficiency=1, flash_dryness=1, **inputs)
    flows, output = plant.converged_flows(), plant.converged_output
    condensate = flows.heater_steam + flows.raw_heater_steam + flows.treated_heater_steam
    assert output == pytest.approx(
        1.02 * (inputs["process_steam"] + condensate + flows.deaerator_steam), rel=1e-7
    )

    drained = flows.blowdown - flows.flash_steam
    lost = (1 - inputs["condensate_return"]) * inputs["process_steam"] + output * 0.02 / 1.02
    assert flows.treated_water + plant.feed_shortfall == pytest.approx(
        lost + drained + flows.network_makeup, rel=1e-6
    )

    vapour, boiling = (saturated(q, P=inputs["boiler_pressure"]) for q in (1, 0))
    flash, residue = (saturated(q, P=1.7e5) for q in (1, 0))
    returned, feed = saturated(0, T=353.15), saturated(0, T=377.15)
    assert flows.heater_steam * (vapour - returned) == pytest.approx(
        inputs["water_load"], rel=1e-5, abs=1e-3
    )
    assert flows.flash_steam * flash + drained * residue == pytest.approx(
        flows.blowdown * boiling, rel=1e-5, abs=1e-3
    )
    entering = (
        (flows.deaerator_inflow - flows.flash_steam) * returned
        + flows.flash_steam * flash
        + flows.deaerator_steam * vapour
    )
    assert entering == pytest.approx(
        (flows.deaerator_inflow + flows.deaerator_steam) * feed, rel=1e-5
    )


def test_the_converged_output_does_not_depend_on_the_first_guess():
    plant = thermo.solve("boiler-house", own_needs=[0, 0.05, 0.9])
    assert np.ptp(plant.steam_output) > 1e-3
    np.testing.assert_allclose(plant.converged_output, plant.converged_output[0], rtol=1e-7)


@pytest.mark.parametrize(
    ("inputs", "code"),
    [
        ({"supply_temperature": 165}, "temperature-cross"),
        ({"condensate_temperature": 170}, "boiling"),
        ({"blowdown": 0.1}, "raw-heater-idle"),
        ({"condensate_temperature": 110}, "deaerator-idle"),
    ],
)
def test_the_boiler_house_says_what_is_wrong(inputs, code):
    assert [flag.code for flag in thermo.solve("boiler-house", **inputs).flags] == [code]


def test_a_boiler_house_with_no_load_is_refused():
    with pytest.raises(thermo.InputError, match="nothing to supply"):
        thermo.solve("boiler-house", "regime-4", process_steam=0)
