"""Where the notebooks and their parameter files are. A Recommendation exists if its notebook does."""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from satshare.inputs import Refusal

if TYPE_CHECKING:
    from satshare.methods.comparison import Correction
    from satshare.methods.fields import Study

_PACKAGE = Path(__file__).parent
ROOT = _PACKAGE if (_PACKAGE / "notebooks").is_dir() else _PACKAGE.parents[1]  # a wheel, or a checkout


def ids() -> list[str]:
    return sorted(
        path.stem for path in (ROOT / "notebooks").glob("*.ipynb") if (_PACKAGE / "methods" / path.stem).is_dir()
    )


def plain_id(text: str) -> str:
    """BO.1373-2 is bo1373."""
    return text.lower().replace(".", "").partition("-")[0]


def known(text: str) -> str:
    if plain_id(text) not in ids():
        raise Refusal(f"{text!r} is not one of {', '.join(ids())}")
    return plain_id(text)


def id_of(parameters: "Study") -> str:
    return type(parameters).__module__.split(".")[-2]


def method(report_id: str) -> Any:
    """The package with its `Parameters`, `TABLES`, `headline`, `answer` and `conclusions`."""
    return import_module(f"satshare.methods.{report_id}")


def notebook(report_id: str) -> Path:
    return ROOT / "notebooks" / f"{report_id}.ipynb"


def parameter_file(report_id: str) -> Path:
    return ROOT / "params" / f"{report_id}.yaml"


def model(report_id: str) -> "type[Study]":
    return method(report_id).Parameters


def corrections(report_id: str) -> "list[Correction]":
    return import_module(f"satshare.methods.{report_id}.corrections").CORRECTIONS
