"""How designs, notes and money are put into words."""

import random
import re
from dataclasses import replace

import pytest

import optins
from optins.construction.layer_text import parse_layers
from optins.construction.named import built_in_constructions
from optins.core.notes import Advice, BehindLayer, Money, check
from optins.present.units import SI, US
from optins.present.words.names import layers_of, material_name
from optins.present.words.notes import shown_notes
from optins.present.words.parts import PartWords
from optins.present.words.surface_choices import shortlist

CLIENT = replace(SI, for_client=True)
LIFE = {"city": "London", "years": 25, "discount_rate": "6%"}
RAINSCREEN = "fibre-cement:1cm,air+vented:3cm,brick:15cm"


@pytest.mark.parametrize(
    ("layers", "words"),
    [
        ("brick:15cm,xps:2.5cm", "15 cm brick, 2.5 cm XPS"),
        ("glass-wool+15%timber:14cm", "14 cm glass wool with 15% timber framing"),
        ("air+steel-stud@40cm:9cm", "9 cm air gap with steel framing every 40 cm"),
        ("eps+47mm-timber@60cm:9cm", "9 cm EPS with 47 mm timber framing every 60 cm"),
        ("air+e0.2+up:3cm", "3 cm air gap (emissivity 0.2, up)"),
        (
            "air+foil+vented:3cm,clay-block:9cm",
            "3 cm foil-faced ventilated air gap, 9 cm clay block",
        ),
    ],
)
def test_layers_in_words(layers, words):
    assert layers_of(parse_layers(layers, ()), CLIENT) == words


def test_the_users_own_name_stays_as_it_is():
    name = "my-board+, 2:5cm"
    own = optins.Material(name, conductivity=0.04, density=30, specific_heat=1400)
    assert material_name(own, replace(US, for_client=True)) == name


def test_typed_layers_can_be_typed_again():
    framed = "air+foil+0.9mm-steel-stud@40cm:9cm,eps+47mm-timber@60cm:9cm"
    for text in (RAINSCREEN, framed, *(each.layers for each in built_in_constructions())):
        construction = parse_layers(text, ())
        if "RSI" not in str(construction):  # which is rounded
            assert parse_layers(layers_of(construction, SI, ","), ()) == construction


def test_no_two_places_in_a_construction_have_the_same_words():
    chance = random.Random(1)
    for _ in range(200):
        names = chance.choices(["brick", "mortar", "air"], k=chance.randint(1, 12))
        part = PartWords(SI, "wall", [parse_layers([(name, "2cm") for name in names], ())])
        places = [part.place(n) for n in range(len(names) + 1)]
        assert len(set(places)) == len(places)
        assert (places[0], places[-1]) == ("on the outside", "on the inside")
        for place, outer, inner in zip(places[1:-1], names, names[1:], strict=False):
            assert re.fullmatch(f"between the .*{outer}.* and the .*{inner}.*", place)


def test_the_terminal_names_the_layers_too():
    best = optins.optimize(**LIFE, layers="mortar:2cm,brick:15cm,mortar:2cm", position=2)
    assert "of xps between the brick and the inner mortar" in str(best)
    noted = replace(best, warnings=[check("It rules out xps ", BehindLayer(1), ".")])
    assert "Check: It rules out xps between the outer mortar and the brick." in str(noted)


@pytest.mark.parametrize(
    ("pieces", "shown"),
    [
        (["`max_u` binds. `step` too."], "The U-value limit binds. The thickness step too."),
        (["It binds: 2 more.", Advice("Raise `max_thickness`.")], "It binds: 2 more."),
        (["The `budget` is of `total_budget`."], "The budget is of the total budget."),
        (["It gets wet. Use a vapour barrier."], "It gets wet. Use a vapour barrier."),
    ],
)  # fmt: skip
def test_a_client_gets_the_finding_without_the_advice_on_what_to_type(pieces, shown):
    assert shown_notes([check(*pieces)], PartWords(CLIENT)) == [shown]


@pytest.mark.parametrize(
    ("options", "is_bare"),
    [
        ({"material": "cellulose", "position": "outside"}, True),
        ({"material": "rock-wool", "position": 0}, True),
        ({"material": "perlite", "surface": "roof"}, True),
        ({"material": "xps", "position": "outside"}, False),
        ({"material": "cellulose", "position": "inside"}, False),
        ({"material": "cellulose", "surface": "attic"}, False),
        ({"material": "cellulose", "position": "outside", "layers": RAINSCREEN}, False),
    ],
    ids=str,
)
def test_a_soft_or_loose_outer_face_is_said_to_need_a_cladding(options, is_bare):
    answer, _, notes = str(optins.optimize(**LIFE, **options)).partition("Check:")
    assert ("needs a cladding" in answer, "needs a cladding" in notes) == (is_bare, is_bare)


@pytest.mark.slow
def test_a_sweep_and_a_house_say_so_too(tmp_path):
    optins.sweep(**LIFE, material="cellulose", position="outside", report=tmp_path / "a.html")
    assert (tmp_path / "a.html").read_text("utf-8").count("needs a cladding") == 2
    house = optins.optimize_house(
        **LIFE, material="cellulose", attic=True, report=tmp_path / "a.html"
    )
    assert "On the walls it needs a cladding." in (tmp_path / "a.html").read_text("utf-8")
    assert re.search(r"Walls .* on the outside \(it needs a cladding\)", str(house))
    assert re.search(r"Attic +[\d.]+ cm of cellulose on the ceiling: ", str(house))


def test_a_long_ranking_keeps_each_materials_best_and_its_best_dry_place():
    best = optins.optimize(
        city="Chicago", years=25, layers="cavity-wall", material="xps,glass-wool", position="any"
    )
    shown = [(row["material"], row["position"]) for row in shortlist(best)]
    assert len(best.ranking) == 10
    assert shown == [("xps", "inside"), ("glass-wool", "inside"), ("glass-wool", "outside")]
    assert "Dearer positions (7) are left out" in " ".join(str(best).split())


@pytest.mark.parametrize(
    ("currency", "typed", "printed"),
    [("£", "£1,115", "£1,115"), ("R$", "R$1,115", "R$1,115"), ("CHF", "1,115 CHF", "1,115 CHF"),
     ("$", "1,115 $", "$1,115")],
)  # fmt: skip
def test_a_sign_leads_its_amount(currency, typed, printed):
    shown = replace(SI, currency=currency)
    assert shown.money(1115.2) == typed
    assert replace(shown, for_client=True).money(-1115.2) == f"-{printed}"
    note = check("It saves ", Money(1115, currency), ", or ", Money(2, currency, per_m2=True), ".")
    assert shown_notes([note], PartWords(shown)) == [f"It saves {typed}, or 2.00 {currency}/m2."]


def test_a_range_of_one_thickness_is_not_shown():
    assert "Near-optimal" not in str(optins.optimize(**LIFE, install_cost=1e4))
    assert "Near-optimal" in str(optins.optimize(**LIFE))


def test_a_floor_shows_first_the_u_value_that_is_limited():
    best = optins.optimize(**LIFE, surface="floor", area=80, max_u=0.085)
    assert re.search(r"Standard U +0\.085 .*\n +U-value ", str(best))


def test_a_house_with_no_cooling_shows_none():
    year = optins.simulate_house(city="London", indoor="20:", floor_area=70)
    assert [axes.get_ylabel() for axes in optins.figures.house_loads(year).axes] == [
        "Heating (kWh)"
    ]
    assert "ooling," not in str(year)
    assert "a house of 10 x 8 m, one storey of 2.7 m, with 70 m2" in str(year)
