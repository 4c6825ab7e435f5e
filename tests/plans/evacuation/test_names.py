import pytest

from plans.evacuation.names import in_words, key_of, keys_named

ZONES = ["ZONE A", "B", "12", "A1", "LAC-E017", "LAC-E0171", "LFD-1279-A", "Old Town", "Old"]


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("Leave lac-e0171, and LFD-1279-A.", ["LAC-E0171", "LFD-1279-A"]),
        ("Leave zone LAC E0171 now", ["LAC-E0171"]),
        ("Zones A, B & 12 must go", ["A", "B", "12"]),
        ("ZONE: #12 and zone Old Town", ["12", "Old Town"]),
        ("Leave zone B and a shelter is open", ["B"]),
        ("Leave zone B. A shelter is open", ["B"]),
        ("A fire is 12 miles from Old Town, in a 1 mile zone", []),
    ],
)
def test_the_zones_that_words_name(text, named):
    assert keys_named(text, set(map(key_of, ZONES)).intersection) == set(map(key_of, named))


@pytest.mark.parametrize(
    ("names", "english", "spanish"),
    [
        (["ZONE B", "ZONE A"], "zones A and B", "las zonas A y B"),
        (["E-10", "E-9", "Zone2"], "zones 2, E-9 and E-10", "las zonas 2, E-9 y E-10"),
        (["Zoned Acres"], "zone Zoned Acres", "la zona Zoned Acres"),
        (["Tsunami Zone"], "Tsunami Zone", "la zona Tsunami Zone"),
    ],
)
def test_names_in_a_sentence(names, english, spanish):
    assert (in_words(names), in_words(names, "es")) == (english, spanish)
