import json

import networkx as nx
import plain
import pytest

from verifier._store import shipped
from verifier._store.paper import compare, paper_rows


def test_records_are_real_and_meet_the_baseline():
    baseline = shipped.table("search_baseline.csv")
    assert len(baseline) == len(shipped.records()) == 90
    for row in baseline:
        n, m = int(row["n"]), int(row["m"])
        record = shipped.records()[n, m]
        graph = plain.parse(record.graph6)
        assert (len(graph), graph.number_of_edges(), nx.is_connected(graph)) == (n, m, True)
        assert plain.radius(graph) == pytest.approx(record.rho, abs=1e-11)
        assert record.rho <= float(row["rho"]) + 1e-9


def test_the_paper_command(cli):
    status, out, _ = cli("minimizers paper --json")
    rows = json.loads(out)["rows"]
    assert status == 0 and len(rows) == 159
    errata = [(row["n"], row["m"]) for row in rows if row["status"] == "erratum"]
    assert errata == [(10, 16), (10, 18), (80, 1765)]
    assert sum(row["improved"] for row in rows) >= 57
    assert all(
        row["rho_lower"] - plain.ROUNDING <= row["rho"] <= row["rho_upper"] + plain.ROUNDING
        for row in rows
    )
    assert all(row["proven"] for row in rows if row["table"] <= 4)
    assert sum(row["proven"] for row in rows) >= 148
    assert all(row["rho_upper"] - row["rho_lower"] < 1e-8 for row in rows)
    assert "count printed as 15, computed 14" in cli("minimizers paper --table 3")[1]
    assert compare(paper_rows()[30, 200], 13.4, None)[0] == "worse"


def test_the_paper_command_reruns(cli):
    rows = json.loads(cli("minimizers paper --table 2 --rerun --seconds 0.01 --json")[1])["rows"]
    assert len(rows) == 44 and all(row["rho"] >= row["paper_rho"] - 1e-8 for row in rows)
