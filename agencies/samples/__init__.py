"""Ready-made consortia: the configuration files in this folder. The file `default` names the demo's."""

from importlib.resources import files

from agencies.errors import BadInput

_FOLDER = files(__name__)


def names() -> list[str]:
    return sorted(entry.name.removesuffix(".yaml") for entry in _FOLDER.iterdir() if entry.name.endswith(".yaml"))


def default() -> str:
    return (_FOLDER / "default").read_text(encoding="utf-8").strip()


def content(name: str) -> bytes:
    if name not in names():
        raise BadInput("sample", f"there is no sample {name!r}; use one of {', '.join(names())}")
    return (_FOLDER / f"{name}.yaml").read_bytes()


def demo_file(name: str) -> str:
    return (_FOLDER / "demo" / name).read_text(encoding="utf-8")
