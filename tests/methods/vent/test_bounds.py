"""The bound on back pressure spares a solution only where that could not have raised it."""

import random

from tankcert.fluids.catalogue import pure_fluid
from tankcert.methods.vent import discharge, equations


def test_a_solution_that_is_spared_would_have_given_less():
    rng, spared, higher = random.Random(1), 0, 0
    for _ in range(2000):
        fluid = pure_fluid(rng.choice(["propane", "ammonia", "n-butane", "ethylene"]))
        stream = discharge.valve_stream(1.0, fluid.saturations(rng.uniform(6e5, 20e5))[0])
        flux = rng.uniform(0.3e5, 3e5) / stream.choking_velocity  # from well short of choking to past it
        load = discharge.Load(fluid, stream, stream.enthalpy + rng.uniform(0, 2e4), flux)
        resistance = rng.choice([0.02, 0.2, 1, 5]) * rng.uniform(0.5, 2)
        lowest = discharge.solve_section(load, resistance, equations.ATMOSPHERE)
        solved = discharge.solve_section(load, resistance, lowest.exit_pressure * rng.uniform(1.001, 1.5))
        higher += lowest.inlet_pressure > solved.inlet_pressure
        if discharge._stays_below(solved, load, resistance, lowest.exit_pressure):
            spared += 1
            assert lowest.inlet_pressure < solved.inlet_pressure
    assert min(spared, higher) > 100, "the trials must meet both outcomes"
