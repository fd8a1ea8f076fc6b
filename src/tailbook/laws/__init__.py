"""One declaration a law: its parameters, its tail, its table axes and the method that computes it."""

from .. import checks
from .base import Law, PlannedLaw, PoweredLaw, TabulatedLaw
from .combining import FisherLaw, LiptakLaw, PearsonMaxLaw, TippettLaw, TwoSidedLaw
from .doses import DunnettLaw, StudentizedRangeLaw, WilliamsLaw
from .manova import LawleyHotellingLaw, PillaiLaw, RoyLaw, WilksLaw
from .meanvar import MeanVarCombined, MeanVarLikelihood
from .ordered import OrderedChi2, OrderedE2, OrderedSum, OrderedT2
from .quantile import QuantileScale
from .quantile_estimate import QuantileEstimate
from .stepdown import Classical, Hotelling, StepDown

LAWS: dict[str, TabulatedLaw] = {
    law.name: law
    for law in (
        OrderedT2(),
        OrderedChi2(),
        OrderedE2(),
        OrderedSum(),
        WilliamsLaw(),
        DunnettLaw(),
        StudentizedRangeLaw(),
        WilksLaw(),
        PillaiLaw(),
        LawleyHotellingLaw(),
        RoyLaw(),
        Hotelling(),
        StepDown(FisherLaw()),
        StepDown(TippettLaw()),
        Classical(),
        MeanVarCombined(FisherLaw()),
        MeanVarCombined(TippettLaw()),
        MeanVarCombined(LiptakLaw()),
        MeanVarLikelihood(),
        FisherLaw(),
        TippettLaw(),
        LiptakLaw(),
        TwoSidedLaw(),
        PearsonMaxLaw(),
        QuantileScale(),
        QuantileEstimate(),
    )
}


__all__ = ["LAWS", "Law", "get_law", "planned", "powered"]


def get_law(name: str) -> TabulatedLaw:
    """The declaration of a law, by name."""
    return LAWS[checks.choice("law", name, LAWS)]


def powered(law: Law) -> PoweredLaw:
    """The law itself, if it has an alternative."""
    if not isinstance(law, PoweredLaw):
        raise ValueError(f"{law.name} has no alternative, and so no power; a sampler gets one from a keyword `effect`")
    return law


def planned(law: Law) -> PlannedLaw:
    """The law itself, if sample sizes and effects can be solved for."""
    if not isinstance(law, PlannedLaw):
        raise ValueError(f"{powered(law).name} has power, but does not declare how to plan a study")
    return law
