from pathlib import Path

import pytest

import certifront

PROBLEM = "variables: {x: [0, 9]}\nminimize: 2*x\nconstraints: [3*x >= 1]\n"


def test_a_proof_is_verified_for_its_own_problem_alone(tmp_path: Path) -> None:
    certificate, other = tmp_path / "proof.gz", tmp_path / "other.yaml"
    other.write_text(PROBLEM.replace("3*x", "4*x"))
    result = certifront.solve(PROBLEM, certificate=certificate)

    assert "with the status proved" in result.verify(certificate)
    with pytest.raises(certifront.VerificationError, match="is not about"):
        result.verify(certificate, other)


def test_a_full_disk_loses_only_the_certificate() -> None:
    with pytest.warns(UserWarning, match="cannot write the certificate"):
        assert certifront.solve(PROBLEM, certificate="/dev/full").status == "proved"
