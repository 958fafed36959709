"""The HTTP service, as a program uses it."""

import contextlib
import json
import os
import signal
import socket
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import jsonschema
import psutil
import pytest

import optins
from benchmarks.running_service import printed, serving
from optins.options import NAMES
from optins.web import jobs, limits, views
from optins.web.commands import MODELS, offered_options
from optins.web.uploads import Uploads
from tests.importers.test_hpxml import EXAMPLE as HPXML
from tests.importers.test_hpxml import TEXT, station
from tests.weather.sample_year import epw_text
from tests.weather.test_files import zipped

ROME = {"city": "Rome"}
_ROUTES = ("api/{}", "page/{}", "page/{}/report")
CORK = b"[materials.my-cork]\nconductivity=0.04\ndensity=120\nspecific_heat=1700\nprice=90\n"


def upload(server, name, content):
    return server.ask(f"/api/uploads?name={name}", content).json()["upload"]


@pytest.mark.parametrize(
    ("command", "options"),
    [
        ("optimize", {"city": "Curitiba"}),
        ("optimize", {"city": "Denver", "units": "us", "years": 25, "material": "xps,eps"}),
        ("simulate", ROME | {"layers": "cavity-wall"}),
        ("sweep", ROME | {"thicknesses": "0cm,5cm"}),
        ("house", ROME | {"storeys": 2}),
        ("house", ROME | {"insulate": "none"}),
        ("advise", {"city": "London", "built": 1955, "bill": "9000kWh", "quote": "loft=300"}),
    ],
)
def test_a_reply_is_what_the_command_prints_and_what_is_described(server, command, options):
    reply = server.ask(f"/api/{command}", options)
    assert (reply.status, reply.json()) == (200, printed(command, options))
    described = server.ask("/openapi.json").json()["paths"][f"/api/{command}"]["post"]
    for document, part in (options, "requestBody"), (reply.json(), "responses"):
        content = described[part].get("200", described[part])["content"]
        jsonschema.validate(document, content["application/json"]["schema"])


@pytest.mark.parametrize("command", MODELS)
def test_the_description_has_every_option_but_those_that_reach_the_server(server, command):
    post = server.ask("/openapi.json").json()["paths"][f"/api/{command}"]["post"]
    schema = post["requestBody"]["content"]["application/json"]["schema"]
    withheld = {"report", "output", "hourly", "idf", "save_house", "verify", "storage", "jobs_file"}
    offered = MODELS[command].model_fields.keys() - withheld
    assert schema["properties"].keys() == offered | (
        {"file"} if command in ("house", "advise") else set()
    )
    defaults = {k: v["default"] for k, v in schema["properties"].items() if "default" in v}
    jsonschema.validate(defaults, schema)
    assert all(len(option["type"]) > 1 for option in schema["properties"].values())


@pytest.mark.parametrize(
    ("body", "message", "option"),
    [
        (ROME | {"years": "many"}, "`years`: ", "years"),
        (ROME | {"layers": "brik:1cm"}, "Did you mean 'brick'", "layers"),
        (ROME | {"colour": 1}, "Unknown option 'colour'", None),
        ({}, "Give one place", "city"),
        (b"city=Rome", "not JSON", None),
        (b"[1]", "not an object", None),
        (b'{"years": NaN}', "not JSON", None),
        (b'{"city": "\\ud800"}', "not JSON", None),
        (b'{"city": "Rome", "city": "Oslo"}', "given twice", "city"),
        (b'{"layers": ' + b"[" * 900 + b"]" * 900 + b"}", "nested over", "layers"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_bad_input_gets_422_and_its_option(server, body, message, option):
    reply = server.ask("/api/optimize", body)
    assert (reply.status, reply.json()["option"]) == (422, option)
    assert message in reply.json()["error"]


@pytest.mark.parametrize("command", MODELS)
def test_no_kind_of_json_value_crashes_an_option(command, monkeypatch):
    odd = [True, -1, 1e308, 10**40, "", ":", "\0", [], [[]], [None], [{}], [1, "a"], {}, {"a": []}]
    monkeypatch.setattr(jobs, "weather_of", lambda _: sys.exit())  # it is valid, and need not run
    monkeypatch.setattr(optins, "advise", lambda *_, **__: sys.exit())
    for option in offered_options(command):
        for value in odd:
            with contextlib.suppress(SystemExit):
                reply = jobs.run(
                    jobs.RequestJob(jobs.document, command, ROME | {option.name: value})
                )
                assert reply.status == 422, (option.name, value, reply.fault)


@pytest.mark.parametrize(
    "route", [f"/{way.format(c)}" for c in ("house", "advise") for way in _ROUTES]
)
def test_a_request_cannot_name_anything_on_the_server(server, route, tmp_path):
    (tmp_path / "site.epw").write_text(epw_text(), encoding="utf-8")
    (tmp_path / "own.toml").write_bytes(CORK)
    (tmp_path / "house.toml").write_text("storeys = 2")
    before = set(tmp_path.iterdir())
    named = {
        "weather": "site.epw", "materials_file": "own.toml", "file": "house.toml",
        "report": "a.html", "output": "a.csv", "hourly": "a.csv", "idf": "a.idf", "storage": "a.db",
    }  # fmt: skip
    attempts = {name: str(tmp_path / file) for name, file in named.items()}
    for name, value in (attempts | {"verify": True, "download": "yes"}).items():
        reply = server.ask(route, ({} if name == "weather" else ROME) | {name: value})
        assert (reply.status, name in reply.json()["error"]) == (422, True)
    assert set(tmp_path.iterdir()) == before
    own = {"materials_file": attempts["materials_file"]}
    assert server.ask("/page/catalogue", own).status == 422


def test_uploads_give_what_the_command_gives_beside_those_files(server, tmp_path, monkeypatch):
    files = {"weather": ("my site.epw", epw_text().encode()), "materials_file": ("own.toml", CORK)}
    sent = {}
    for option, (name, content) in files.items():
        (tmp_path / name).write_bytes(content)
        sent[option] = upload(server, f"../~folder/{name}".replace(" ", "%20"), content)
    monkeypatch.chdir(tmp_path)
    expected = printed(
        "optimize", {o: name for o, (name, _) in files.items()} | {"material": "my-cork"}
    )
    assert server.ask("/api/optimize", sent | {"material": "my-cork"}).json() == expected


def test_an_uploaded_house_gives_what_its_file_gives(server):
    sent = {"file": upload(server, "home.xml", HPXML.read_bytes())}
    reply = server.ask("/api/house", sent | {"insulate": "none"}).json()
    assert reply["heating_kwh"] == optins.simulate_house(HPXML).heating_kwh
    cut = server.ask("/api/house", {"file": upload(server, "a.xml", HPXML.read_bytes()[:900])})
    assert (cut.status, cut.json()["option"]) == (422, "file")
    assert server.ask("/api/simulate", ROME | sent).status == 422


def test_an_uploaded_house_cannot_name_a_path_on_the_server(server, tmp_path):
    (tmp_path / "site.epw").write_text(epw_text())
    (tmp_path / "own.toml").write_bytes(CORK)
    named = {
        "weather": "site.epw", "materials_file": "own.toml", "report": "a.html",
        "save_house": "a.toml", "jobs_file": "own.toml", "storage": "a.db",
    }  # fmt: skip
    lines = {key: f"{key} = '{tmp_path / file}'" for key, file in named.items()}
    for key, line in (lines | {"verify": "verify = true"}).items():
        sent = {"file": upload(server, "home.toml", line.encode())}
        reply = server.ask("/api/house", sent | ({} if key == "weather" else ROME))
        assert (reply.status, f"has the key {key!r}" in reply.json()["error"]) == (422, True)
    assert len(list(tmp_path.iterdir())) == 2
    text = TEXT.replace(*station(tmp_path / "site.epw"))
    sent = {"file": upload(server, "home.xml", text.encode()), "insulate": "none"}
    assert server.ask("/api/house", sent).json()["inputs"]["city"] == "Chicago"


def test_an_upload_that_is_wrong_gone_or_too_large(server):
    junk = server.ask("/api/simulate", {"weather": upload(server, "a.csv", b"name,price")}).json()
    assert (junk["error"][:26], junk["option"]) == ("a.csv: This is not weather", "weather")
    gone = server.ask("/api/simulate", {"weather": f"upload:{'0' * 32}/a.epw"})
    assert "Send the file again" in gone.json()["error"]
    assert server.ask("/api/uploads?name=numpy.py", b"").status == 422
    swollen = zipped({"a.epw": bytes(limits.UNPACKED_BYTES + 1)})
    assert server.ask("/api/uploads?name=a.zip", swollen).status == 413


def test_the_upload_that_was_used_longest_ago_makes_room(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "KEPT_BYTES", 250_000)
    uploads = Uploads(tmp_path)
    first, second = (uploads.add("a.csv", content) for content in (b"1", b"2"))
    uploads.named_in({"weather": first})
    uploads.add("a.csv", b"3")
    assert {file.read_bytes() for file in tmp_path.iterdir()} == {b"1", b"3"}
    with pytest.raises(optins.InputError, match="no longer has"):
        uploads.named_in({"weather": second})


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "other.example"}, 403),
        ({"Host": "127.0.0.1.other.example:8000"}, 403),
        ({"Origin": "http://other.example"}, 403),
        ({"Origin": "null"}, 403),
        ({"Host": "localhost:9000", "Origin": "http://localhost:9001"}, 403),
        ({"Host": "localhost:9000", "Origin": "http://localhost:9000"}, 200),  # through a tunnel
    ],
    ids=str,
)
def test_another_host_or_origin_is_refused(server, headers, status):
    assert server.ask("/api/simulate", ROME, headers).status == status
    assert server.ask("/", None, headers).status == status


def test_it_listens_on_the_loopback_alone(server):
    sockets = psutil.Process(server.process.pid).net_connections()
    assert [each.laddr.ip for each in sockets if each.status == "LISTEN"] == ["127.0.0.1"]


def begun(server, path, length):
    """A request whose body has been announced, and not yet sent."""
    client = socket.create_connection(("127.0.0.1", server.port), timeout=20)
    client.sendall(
        f"POST {path} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {length}\r\n\r\n".encode()
    )
    return client


def test_too_large_a_body_is_refused_before_it_is_sent(server):
    for path, most in ("/api/house", limits.BODY_BYTES), ("/api/uploads", limits.UPLOAD_BYTES):
        with begun(server, path, most + 1) as client:
            assert client.recv(12) == b"HTTP/1.1 413"
    undeclared = iter([b" " * (limits.BODY_BYTES + 1)])
    assert server.ask("/api/house", undeclared).status == 413


@pytest.mark.parametrize(
    ("command", "options", "option"),
    [
        ("simulate", {"layers": ["brick:1cm"] * 31}, "layers"),
        ("advise", {"walls": ["brick:1cm"] * 31}, "walls"),
        ("advise", {"trials": 501}, "trials"),
        ("advise", {"quote": ["loft=400"] * 51}, "quote"),
        ("sweep", {"step": "0.1mm"}, "step"),
        ("sweep", {"thicknesses": [0.01] * 1001}, "thicknesses"),
        ("optimize", {"trials": 501}, "trials"),
        ("optimize", {"sampler": "grid", "step": "0.5mm"}, "trials"),
        ("optimize", {"sampler": "tpe", "material": "all", "position": "any"}, "trials"),
        (
            "optimize",
            {"material": "all", "position": "any", "layers": ["brick:1cm"] * 12},
            "material",
        ),
        ("optimize", {"scenarios": 100_001}, "scenarios"),
        ("house", {"material": "all", "position": "any", "walls": "cavity-wall"}, "material"),
        ("house", {"surfaces": [{"area": 9, "tilt": 0}] * 51}, "surfaces"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_too_much_work_is_refused_before_any_is_done(command, options, option, monkeypatch):
    monkeypatch.setattr(jobs, "weather_of", None)
    reply = jobs.run(jobs.RequestJob(jobs.document, command, ROME | options))
    assert (reply.status, json.loads(reply.body)["option"]) == (422, option)
    assert "the service's limit is" in reply.body


def test_a_busy_server_says_so_and_stays_up(server):
    server.ask("/api/simulate", ROME)  # so that no earlier test's request still holds a place
    with contextlib.ExitStack() as waiting:
        for _ in range(1 + limits.WAITING):
            waiting.enter_context(begun(server, "/api/simulate", 10))
        assert server.ask("/").status == 200
        busy = server.ask("/api/simulate", ROME)
        assert (busy.status, busy.headers["Retry-After"]) == (503, "1")
        assert "busy" in busy.json()["error"]
    assert server.ask("/").status == 200
    assert server.ask("/api/simulate", ROME).status == 200


def test_clients_at_once_each_get_their_own_answer(server):
    cases = [ROME | {"layers": f"brick:{10 + n}cm"} for n in range(24)]
    with ThreadPoolExecutor(8) as clients:
        replies = clients.map(lambda case: server.ask("/api/simulate", case).json(), cases)
    assert list(replies) == [optins.simulate(**case).to_dict() for case in cases]


def test_a_wrong_address_or_method_names_the_routes(server):
    for path, status in ("/api/wall", 404), ("/api/house", 405), ("/static/../app.py", 404):
        reply = server.ask(path)
        assert (reply.status, "/api/optimize" in reply.json()["error"]) == (status, True)


def test_a_port_in_use_is_bad_input(server, optins_command):
    done = optins_command("serve", "--port", server.port)
    assert (done.returncode, "Give another --port" in done.stderr) == (2, True)


IMPATIENT = """
from optins.cli import main
from optins.web import limits
limits.WORKING_S, limits.SENDING_S = 15, 0.5
main()
"""
ENDLESS = ROME | {"cache": False, "sampler": "random", "trials": 500, "walls": ["brick:1cm"] * 30}
ENDLESS |= {"surfaces": [{"area": 9, "orientation": n} for n in range(50)], "floor_area": 80}
ENDLESS |= {"insulate": "walls"}


@pytest.mark.slow
def test_it_outlives_endless_work_a_stalled_client_and_a_killed_worker(tmp_path):
    with serving(tmp_path, "--jobs", "1", command=[sys.executable, "-c", IMPATIENT]) as server:
        parent = psutil.Process(server.process.pid)
        (worker,) = parent.children()
        assert "stopped after 15 seconds" in server.ask("/api/house", ENDLESS).json()["error"]
        assert not worker.is_running()
        with begun(server, "/api/house", 10) as client:
            assert client.recv(12) == b"HTTP/1.1 408"

        with ThreadPoolExecutor(1) as client:
            doomed = client.submit(server.ask, "/api/house", ENDLESS)
            while not parent.children():
                time.sleep(0.05)
            parent.children()[0].kill()
            assert doomed.result().status == 503
        assert server.ask("/api/simulate", ROME).status == 200

        upload(server, "a.csv", b"1")
        workers = parent.children()
        os.kill(parent.pid, signal.SIGINT)
        assert server.process.wait(30) == 0
    assert not any(worker.is_running() for worker in workers)
    assert not list(tmp_path.glob("optins-*"))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("command", "options"),
    [
        ("optimize", {"years": 25, "units": "us", "layers": "2x4-wall"}),
        ("optimize", {"layers": "cavity-wall", "position": "cavity", "years": 25, "area": 40}),
        ("optimize", {"surface": "floor", "area": 80, "material": "all", "step": "3cm"}),
        ("optimize", {"install_cost": 500}),
        ("house", {"insulate": "north,south,floor", "position": "north:inside"}),
        ("house", {"indoor": "none", "step": "4cm", "max_thickness": "8cm"}),
    ],
    ids=str,
)
def test_the_pages_slider_rests_on_the_answer_and_each_stop_has_its_section(command, options):
    view, result = views.answer(command, ROME | options), jobs.solve(command, ROME | options)[1]
    sizes = [*result.thickness_m.values()] if command == "house" else [result.thickness_m]
    searched = [part for part in view["parts"] if "series" in part]
    to_metres = 0.0254 if "units" in options else 0.01
    for part, size in zip(searched, sizes, strict=True):
        best = part["stops"][part["best"]]
        assert best["size"] * to_metres == pytest.approx(size)
        if part["series"][0] == "Total":
            assert best["values"][0] == pytest.approx(
                result.total_cost * 0.3048 ** (2 * ("units" in options))
            )
        for stop in part["stops"]:
            added = sum(layer["thickness_m"] for layer in stop["section"] if layer.get("added"))
            assert added == pytest.approx(stop["size"] * to_metres)
    assert not [name for name in NAMES if f"`{name}`" in str(view)]


def test_the_pages_files_give_its_answer_again(tmp_path):
    options = ROME | {"currency": 'a "b" \\', "years": "30", "stay_dry": True}
    for command, solve in ("optimize", optins.run), ("house", optins.optimize_house):
        file = views.answer(command, options)["file"]
        (tmp_path / file["name"]).write_text(file["text"], encoding="utf-8")
        again = solve(tmp_path / file["name"])
        again = again.iloc[0] if command == "optimize" else again
        first = jobs.solve(command, options)[1]
        assert (again.total_cost, again.currency) == (first.total_cost, first.currency)


def test_a_curve_at_a_step_is_the_sweep_with_the_optimum():
    best = optins.optimize(**ROME)
    curve = best.cost_curve("2cm")
    assert curve.thickness_m.tolist() == sorted([best.thickness_m, *(n / 50 for n in range(9))])
    swept = optins.sweep(**ROME, thicknesses=curve.thickness_m.tolist())
    assert curve.total_cost.tolist() == pytest.approx(swept.total_cost.tolist())
    with pytest.raises(optins.InputError, match="too small"):
        best.cost_curve(0)
