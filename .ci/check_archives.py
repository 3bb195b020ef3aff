"""Check that the sdist and the wheel in a folder hold the whole package and no litter. Run it in the checkout."""

import sys
import sysconfig
import tarfile
import zipfile
from pathlib import Path

GENERATED = (".pyc", ".so", ".cpp")


def files_in(*folders: str) -> set[str]:
    paths = (path for folder in folders for path in Path(folder).rglob("*") if path.is_file())
    return {path.as_posix() for path in paths if path.suffix not in GENERATED and "_build" not in path.parts}


def faults(archive: Path, names: list[str], expected: set[str]) -> list[str]:
    held = {name for name in names if name.startswith("flintgb/") and not name.endswith("/")}
    lines = [f"{archive.name} lacks {name}" for name in sorted(expected - {*names})]
    lines += [f"{archive.name} should not hold {name}" for name in sorted(held - expected)]
    return lines + [f"{archive.name} lacks the licence"] * all(Path(name).name != "LICENSE" for name in names)


def main(folder: Path) -> None:
    sources, suffix = files_in("flintgb"), sysconfig.get_config_var("EXT_SUFFIX")
    compiled = {name.removesuffix(".pyx") + suffix for name in sources if name.endswith(".pyx")}
    (sdist,), (wheel,) = folder.glob("*.tar.gz"), folder.glob("*manylinux*.whl")
    with tarfile.open(sdist) as archive:
        names = [member.name.partition("/")[2] for member in archive if member.isfile()]
        found = faults(sdist, names, sources | files_in("tests", "docs") | {"conftest.py"})
    with zipfile.ZipFile(wheel) as archive:
        found += faults(wheel, archive.namelist(), sources | compiled)
    if found:
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
