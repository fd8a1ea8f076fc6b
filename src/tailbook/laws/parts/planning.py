"""What a search for a sample size or a detectable effect needs to know of a law."""

from ... import checks
from ...numerics.arrays import Floats
from .null import D
from .power import A, PoweredLaw, Scenario
from .signatures import Row


class PlannedLaw(PoweredLaw[D, A]):
    """The defaults suit a power that rises with `n` and with `effect`."""

    size_parameter, largest_size = "n", checks.MAX_N
    """What `sample_size` solves for, and up to where."""
    effect_parameter = "effect"
    """What `detectable_effect` solves for."""

    def solved_for(self, parameters: Row) -> str:
        """`effect_parameter`, unless the parameters state the effect in another form."""
        return self.effect_parameter

    def powerless(self, scenario: Scenario[D, A]) -> str | None:
        """Why no sample is large enough, if that is so."""
        return None if scenario.effect.any() else "there is no effect"

    def jitter(self, scenario: Scenario[D, A]) -> int:
        """Over how many consecutive n the power rises and falls; 0 if it only rises."""
        return 0

    def rough_power(self, scenario: Scenario[D, A], alpha: float) -> float:
        """For a law with `jitter`: a quick power whose error changes slowly with n."""
        raise NotImplementedError

    def unit_effect(self, parameters: Row) -> float | None:
        """The effect whose multiples are searched when none is given, if the test looks for another than a rise."""
        return None

    def group_sizes(self, design: D) -> tuple[int, ...]:
        """The size of each group, for a design that has `sizes`."""
        return tuple(int(size) for size in getattr(design, "sizes", ()))

    def assumed(self, design: D, parameters: Row) -> dict[str, float]:
        """What a plan rests on that a reader might overlook: the correlation between several variables."""
        if "rho" not in self.scenario_parameters or parameters.get("cov") is not None or getattr(design, "p", 2) == 1:
            return {}
        return {"rho": float(parameters.get("rho", self.scenario_parameters["rho"]) or 0)}

    def stretched(self, effect: object, factor: float) -> float | Floats:
        """`effect_parameter` moved `factor` times as far from the null. None stands for a unit effect."""
        return factor * (1.0 if effect is None else checks.array("effect", effect))
