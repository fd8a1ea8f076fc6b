"""One declaration a law: its parameters, its tail, its table axes and the method that computes it."""

from .. import checks
from .base import Law
from .combining import FisherLaw, LiptakLaw, PearsonMaxLaw, TippettLaw
from .meanvar import MeanVarCombined, MeanVarLikelihood
from .ordered import OrderedChi2, OrderedE2, OrderedT2
from .quantile import QuantileScale
from .stepdown import Hotelling, StepDown

LAWS: dict[str, Law] = {
    law.name: law
    for law in (
        OrderedT2(),
        OrderedChi2(),
        OrderedE2(),
        Hotelling(),
        StepDown(FisherLaw()),
        StepDown(TippettLaw()),
        MeanVarCombined(FisherLaw()),
        MeanVarCombined(TippettLaw()),
        MeanVarCombined(LiptakLaw()),
        MeanVarLikelihood(),
        FisherLaw(),
        TippettLaw(),
        LiptakLaw(),
        PearsonMaxLaw(),
        QuantileScale(),
    )
}


def get_law(name: str) -> Law:
    """The declaration of a law, by name."""
    return LAWS[checks.choice("law", name, LAWS)]
