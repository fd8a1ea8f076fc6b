"""Users' labels as text."""

import datetime

import numpy as np
import pytest

from tailbook.plots.lettering import Lettering
from tailbook.plots.wording import spell


def test_labels_that_are_cut_stay_apart():
    lettering = Lettering([f"{'long ' * 9}{middle}{' long' * 9}" for middle in "AB"])
    fitted = lettering.fit_all(80, 2)
    assert len(set(fitted)) == 2 and all(lettering.width(text) <= 80 and text.count("\n") < 2 for text in fitted)


def test_another_font_supplies_a_missing_letter():
    lettering = Lettering(["の"])  # Matplotlib ships it in STIX, but not in its default font
    assert lettering.texts == ["の"] and len(lettering.font.get_family()) == 2


def test_a_letter_that_no_font_has_is_escaped():
    with pytest.warns(UserWarning, match="no installed font"):
        assert Lettering(["a\u0378"]).texts == [r"a\u0378"]  # a code that Unicode has not assigned


def test_dates_lose_only_the_zeros_that_all_share():
    day = datetime.datetime(2024, 3, 1)
    assert spell([(day, "a"), (np.datetime64("2024-03-02", "ns"), "b")]) == ["2024-03-01, a", "2024-03-02, b"]
    assert spell([day, day.replace(hour=6)]) == ["2024-03-01 00:00", "2024-03-01 06:00"]
