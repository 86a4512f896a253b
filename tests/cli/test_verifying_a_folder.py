"""verify on the folder that certify wrote, and with records in several files."""

from pathlib import Path

from samples import bare_tank, tank, write


def test_a_folder_stands_for_its_certificates(run):
    write(Path("a.yaml"), tank({"id": "A"}))
    write(Path("b.yaml"), bare_tank({"id": "B"}))
    assert "1 findings report, in out" in run("certify", "b.yaml", "--out", "out").out
    done = run("verify", "out")
    assert (done.status, "holds no certificate" in done.err) == (2, True)

    run("certify", "a.yaml", "--out", "out")
    done = run("verify", "out", "--fleet", "b.yaml", "--fleet", "a.yaml")
    assert (done.status, done.out.count("VALID")) == (0, 1)
    done = run("verify", "out", "--fleet", "b.yaml", "a.yaml")
    assert (done.status, done.out, "put --fleet before it too" in done.err) == (2, "", True)

    Path("out/C_TC-1.PDF").write_bytes(Path("out/B_findings.pdf").read_bytes())
    done = run("verify", "out")
    assert (done.status, "NOT VALID  out/C_TC-1.PDF" in done.out) == (1, True)
