"""The heat balance of a double pipe, solved for its length or for its outlets.

Properties and k belong to the four end temperatures, whatever the flow structure, so the length
growth shows the effect of mixing alone.
"""

import numpy as np

from thermo import units
from thermo.correlations.dispersion import log_mean_share
from thermo.i18n import N_
from thermo.messages import Amount, Message
from thermo.models.double_pipe.channels import Channel, Stream
from thermo.models.double_pipe.inputs import Inputs
from thermo.models.double_pipe.mixing import Mixing
from thermo.models.double_pipe.result import Result
from thermo.models.two_streams import COLD, HOT, Streams
from thermo.numerics import Array, State, select
from thermo.worksheet import DRAFT, Draft, Worksheet

Pair = tuple[Array, Array]


@np.errstate(all="ignore")
def solve(inputs: Inputs) -> Result:
    work = Worksheet(inputs, Result)
    hot, cold = Channel(inputs, HOT), Channel(inputs, COLD)
    inlets = Streams(inputs.hot_in, inputs.cold_in)
    inlets.check_inlets(work)
    sizing = inputs.find == "length"
    outlets = [
        c.given_outlet if sizing and c.given_outlet is not None else c.inlet for c in (hot, cold)
    ]
    if sizing and hot.fluid and hot.given_outlet is not None:
        inlets.check_hot_outlet(work, hot.given_outlet)
    if sizing and cold.fluid and cold.given_outlet is not None:
        inlets.check_cold_outlet(work, cold.given_outlet)

    def update(state: State, sheet: Draft) -> State:
        hot_out, cold_out, *walls = state
        streams = hot.at(sheet, hot_out), cold.at(sheet, cold_out)
        return (_size if sizing else _rate)(
            sheet, inputs, inlets, streams, (hot_out, cold_out), *walls
        )

    between = (inputs.hot_in + inputs.cold_in) / 2
    work.settle(update, (*outlets, between, between))
    return work.finish(Result)


def _size(
    work: Draft,
    case: Inputs,
    inlets: Streams,
    streams: tuple[Stream, Stream],
    outlets: Pair,
    *walls: Array,
) -> State:
    hot, cold = streams
    duty, flows, outlets = _close_balance(work, streams, outlets)
    if hot.properties:
        inlets.check_hot_outlet(work, outlets[0])
    if cold.properties:
        inlets.check_cold_outlet(work, outlets[1])
    parallel = case.arrangement == "parallel"
    template = N_(
        "Temperature cross: in parallel flow the cold outlet ({cold}) must stay below the hot one "
        "({hot}), so this duty is unreachable. Use counterflow or lower the duty."
    )
    message = Message(
        template, hot=Amount(outlets[0], units.CELSIUS), cold=Amount(outlets[1], units.CELSIUS)
    )
    work.fail("unreachable-duty", parallel and outlets[1] >= outlets[0], message)
    for stream, outlet in zip(streams, outlets, strict=True):
        stream.check(work, outlet)

    k, perimeter, new_walls = _overall_coefficient(work, case, streams, flows, *walls)
    # The temperatures do not depend on the length, so the drafts need not find it.
    if work is not DRAFT:
        work.section(N_("Plug flow"))
        lmtd = inlets.log_mean(work, *outlets, parallel)
        plug = work.output("length_plug", duty / (k * perimeter * lmtd), "Q / (k * U * dt_lm)")
        mixing = Mixing(work, case, streams, flows, k * perimeter)
        length = work.output("length", plug * mixing.size(plug, duty), mixing.length_formula)
        work.output("area", perimeter * length, "U * L")
        _finish(work, case, streams, flows, length, plug, lmtd)
    return *outlets, *new_walls


def _rate(
    work: Draft,
    case: Inputs,
    inlets: Streams,
    streams: tuple[Stream, Stream],
    outlets: Pair,
    *walls: Array,
) -> State:
    for stream, outlet in zip(streams, outlets, strict=True):
        stream.check(work, outlet)
    hot_flow, cold_flow = (
        np.nan if s.channel.given_flow is None else s.channel.given_flow for s in streams
    )
    flows = hot_flow, cold_flow
    k, perimeter, new_walls = _overall_coefficient(work, case, streams, flows, *walls)
    length = work.output("length", case.length)
    work.output("area", perimeter * length, "U * L")

    mixing = Mixing(work, case, streams, flows, k * perimeter)
    plug_ntu, plug = mixing.rate(length)
    work.section(N_("Outlets"))
    lmtd = (case.hot_in - case.cold_in) * log_mean_share(plug_ntu, mixing.signed_ratio)
    work.output("lmtd", lmtd, mixing.lmtd_formula(plug_ntu))
    duty = work.output("duty", k * perimeter * plug * lmtd, "k * U * L_plug * dt_lm")
    outlets = inlets.outlets(
        duty, streams[0].capacity_rate(hot_flow), streams[1].capacity_rate(cold_flow)
    )
    if work is not DRAFT:
        for stream, flow, outlet in zip(streams, flows, outlets, strict=True):
            if stream.properties:
                _set(work, stream, flow, outlet, found="outlet")
            else:
                _set(work, stream, duty / stream.latent_heat, outlet, found="flow")
        mixing.record_jump(duty)
        _finish(work, case, streams, flows, length, plug, lmtd)
    return *outlets, *new_walls


def _close_balance(
    work: Draft, streams: tuple[Stream, Stream], guesses: Pair
) -> tuple[Array, Pair, Pair]:
    """The duty from the stream that is fully given, then what is missing of the other."""
    work.section(N_("Heat balance"))
    hot = streams[0].channel
    known = 0 if hot.given_flow is not None and hot.given_outlet is not None else 1
    source, other = streams[known], streams[1 - known]
    source_flow, flow, outlet = (
        source.channel.given_flow,
        other.channel.given_flow,
        guesses[1 - known],
    )
    assert source_flow is not None
    heat, formula = source.heat_per_mass(guesses[known])
    duty = work.output("duty", source_flow * heat, f"G_{source.channel.side.tag} * {formula}")
    _set(work, source, source_flow, guesses[known])
    if flow is None:
        flow = duty / other.heat_per_mass(outlet)[0]
        _set(work, other, flow, outlet, found="flow")
    else:
        outlet = other.channel.inlet + other.channel.sign * duty / other.capacity_rate(flow)
        _set(work, other, flow, outlet, found="outlet")
    if known == 0:
        return duty, (source_flow, flow), (guesses[0], outlet)
    return duty, (flow, source_flow), (outlet, guesses[1])


def _set(work: Draft, stream: Stream, flow: Array, outlet: Array, found: str = "") -> None:
    """Output a stream's flow and outlet, with a step for the one that the balance `found`."""
    if work is DRAFT:
        return
    side = stream.channel.side
    s, sign = side.tag, "+" if stream.channel.sign > 0 else "-"
    flow_formula = f"Q / ({stream.heat_per_mass(outlet)[1]})" if found == "flow" else None
    work.output(f"{side.name}_mass_flow", flow, flow_formula)
    work.output(
        f"{side.name}_out",
        outlet,
        f"t_{s}_in {sign} Q / (G_{s} * cp_{s})" if found == "outlet" else None,
    )


def _overall_coefficient(
    work: Draft, case: Inputs, streams: tuple[Stream, Stream], flows: Pair, *walls: Array
) -> tuple[Array, Array, Pair]:
    """k, the perimeter that it refers to, and the two wall temperatures that it gives."""
    alphas = [
        stream.film(work, flow, wall)
        for stream, flow, wall in zip(streams, flows, walls, strict=True)
    ]
    work.section(N_("Overall coefficient"))
    outer, bore = case.tube_od, case.tube_id
    cylinder = case.wall_model == "cylinder"
    films = []
    for stream, alpha in zip(streams, alphas, strict=True):
        s, inside = stream.channel.side.tag, cylinder and not stream.channel.in_annulus
        equation = f"R_{s} = d_o / (d_i * alpha_{s})" if inside else f"R_{s} = 1 / alpha_{s}"
        films.append(
            work.step(
                N_("Resistance of a film"),
                equation,
                (outer / bore if inside else 1) / alpha,
                units.RESISTANCE,
            )
        )
    wall: Array
    perimeter: Array
    if cylinder:
        wall, wall_formula = outer * np.log(outer / bore), "d_o * ln(d_o / d_i)"
        perimeter, perimeter_formula = np.pi * outer, "pi * d_o"
    else:
        wall, wall_formula = outer - bore, "(d_o - d_i)"
        perimeter, perimeter_formula = np.pi * (outer + bore) / 2, "pi * (d_o + d_i) / 2"
    wall = wall / (2 * case.wall_conductivity)
    work.step(
        N_("Resistance of the wall"),
        f"R_wall = {wall_formula} / (2 * lam_wall)",
        wall,
        units.RESISTANCE,
    )
    k = work.output(
        "k", 1 / (films[0] + wall + case.fouling + films[1]), "1 / (R_h + R_wall + R_f + R_c)"
    )

    hot, cold = streams
    flux = k * (hot.mean - cold.mean)
    hot_wall = work.output("hot_wall", hot.mean - flux * films[0], "t_h - k * R_h * (t_h - t_c)")
    cold_wall = work.output("cold_wall", cold.mean + flux * films[1], "t_c + k * R_c * (t_h - t_c)")
    work.step(N_("Surface per metre"), f"U = {perimeter_formula}", perimeter, units.METRE)
    return k, perimeter, (hot_wall, cold_wall)


def _finish(
    work: Draft,
    case: Inputs,
    streams: tuple[Stream, Stream],
    flows: Pair,
    length: Array,
    plug: Array,
    lmtd: Array,
) -> None:
    work.output("length_growth", length / plug - 1, "L / L_plug - 1")
    work.output("mean_dt", lmtd * plug / length, "dt_lm * L_plug / L")
    work.section(N_("Pressure drop"))
    # A length that is a whole number of sections must not gain one by rounding error.
    count = length / case.section_length
    whole = np.abs(count - np.round(count)) < 1e-9 * count
    sections = work.output(
        "sections", select(whole, np.round(count), np.ceil(count)), "ceil(L / l)"
    )
    powers = [
        stream.pumping(work, flow, length, sections)
        for stream, flow in zip(streams, flows, strict=True)
    ]
    terms = " + ".join(f"P_{stream.channel.side.tag}" for stream in streams if stream.properties)
    work.output("pump_power", powers[0] + powers[1], terms or None)
